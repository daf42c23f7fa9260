apiVersion: v1
kind: ConfigMap
metadata:
  name: replan
data:
  REPLAN_KAFKA: kafka:9092
  REPLAN_KAFKA_CONFIG: /etc/replan/kafka.properties
  REPLAN_USERS: /etc/replan/users.json
  REPLAN_DATABASE_URL: jdbc:postgresql://postgres:5432/replan
  REPLAN_DATABASE_USER: replan
  REPLAN_INSTANCE_SERVICE: http://instance-service:8081
