# One service on a JVM. From the repository's root, after mvn package:
#   docker build -f deploy/Dockerfile --build-arg SERVICE=solver-service -t replan/solver-service .
FROM eclipse-temurin:25-jre
ARG SERVICE
COPY ${SERVICE}/target/quarkus-app /opt/replan
ENV REPLAN_HOST=0.0.0.0
USER 10001:10001
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/replan/quarkus-run.jar"]
