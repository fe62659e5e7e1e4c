# Kafka and two instances, to try scale-out on one machine. After "mvn package":
#   export COPPICE_AUTH_WRITE_TOKEN=$(openssl rand -hex 32)
#   docker compose -f docker/compose.yaml up --build
name: coppice

x-instance: &instance
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    kafka:
      condition: service_healthy

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  COPPICE_AUTH_READ_TOKEN: ${COPPICE_AUTH_READ_TOKEN:-}
  COPPICE_AUTH_WRITE_TOKEN: ${COPPICE_AUTH_WRITE_TOKEN:?set it, for example to the output of openssl rand -hex 32}

services:
  kafka:
    image: apache/kafka:4.4.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_COORDINATOR_APPEND_LINGER_MS: 0
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "localhost:19092", "--list"]
      interval: 10s
      retries: 12

  coppice-1:
    <<: *instance
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["coppice-1:/var/lib/coppice"]
    environment:
      <<: *settings
      COPPICE_ADVERTISED_URL: http://coppice-1:8080

  coppice-2:
    <<: *instance
    ports: ["127.0.0.1:8082:8080"]
    volumes: ["coppice-2:/var/lib/coppice"]
    environment:
      <<: *settings
      COPPICE_ADVERTISED_URL: http://coppice-2:8080

volumes:
  kafka:
  coppice-1:
  coppice-2:
