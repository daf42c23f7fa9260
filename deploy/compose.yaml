# All of Replan on one host. docs/how-to/deployment.md says how to make the secrets.
name: replan

x-service: &service
  restart: unless-stopped
  read_only: true
  # Snappy, zstd and LZ4 unpack their native libraries there, and Docker's default is noexec.
  tmpfs: ["/tmp:exec"]
  stop_grace_period: 30s
  secrets: [users]
  depends_on:
    topics: {condition: service_completed_successfully}
    postgres: {condition: service_healthy}

x-settings: &settings
  REPLAN_KAFKA: kafka:19092
  REPLAN_USERS: /run/secrets/users

x-database: &database
  REPLAN_DATABASE_URL: jdbc:postgresql://postgres:5432/replan
  REPLAN_DATABASE_USER: replan
  REPLAN_DATABASE_PASSWORD: ${REPLAN_DATABASE_PASSWORD:?is needed in deploy/.env}

services:
  # It has no authentication, so it is published on loopback only.
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: [kafka:/var/lib/kafka/data]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      # With no replica, only the disk makes an acknowledged event outlive a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"

  postgres:
    image: postgres:17
    restart: unless-stopped
    volumes: [postgres:/var/lib/postgresql/data]
    environment:
      POSTGRES_DB: replan
      POSTGRES_USER: replan
      POSTGRES_PASSWORD: ${REPLAN_DATABASE_PASSWORD:?is needed in deploy/.env}
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, replan]
      interval: 2s
      retries: 60

  topics:
    build: {context: .., dockerfile: deploy/Dockerfile.cli}
    command: [topics, --wait, 2m]
    environment:
      REPLAN_KAFKA: kafka:19092
    depends_on: [kafka]

  instance-service:
    <<: *service
    build: {context: .., dockerfile: deploy/Dockerfile, args: {SERVICE: instance-service}}
    mem_limit: 3g
    cpu_shares: 4096
    ports: ["127.0.0.1:8081:8081"]
    environment:
      <<: [*settings, *database]

  knowledge-service:
    <<: *service
    build: {context: .., dockerfile: deploy/Dockerfile, args: {SERVICE: knowledge-service}}
    mem_limit: 3g
    ports: ["127.0.0.1:8082:8082"]
    environment:
      <<: [*settings, *database]

  solver-service:
    <<: *service
    build: {context: .., dockerfile: deploy/Dockerfile, args: {SERVICE: solver-service}}
    mem_limit: 3g
    expose: ["8083"]
    environment:
      <<: *settings

  gantt-service:
    <<: *service
    build: {context: .., dockerfile: deploy/Dockerfile, args: {SERVICE: gantt-service}}
    mem_limit: 1536m
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: [*settings, *database]
      REPLAN_INSTANCE_SERVICE: http://instance-service:8081
      REPLAN_REPLICA: compose

  prometheus:
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    secrets: [prometheus-password]
    volumes:
      - ./prometheus/compose.yml:/etc/prometheus/prometheus.yml:ro
      - ./prometheus/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:11.6.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?is needed in deploy/.env}
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro

secrets:
  users: {file: secrets/users.json}
  prometheus-password: {file: secrets/prometheus-password}

volumes:
  kafka:
  postgres:
  prometheus:
