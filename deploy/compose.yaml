# The full stack on one machine. docs/operations.md says how to start it.
name: casemind

services:
  casemind:
    build: ..
    restart: unless-stopped
    stop_grace_period: 30s
    deploy:
      replicas: 2
    ports:
      - 127.0.0.1:4000-4001:4000
    environment:
      DATABASE_URL: postgresql://casemind:${STORE_PASSWORD:?Set STORE_PASSWORD to letters and digits}@postgres/casemind
      REDIS_URL: redis://:${STORE_PASSWORD}@redis
      WEAVIATE_URL: http://weaviate:8080
      WEAVIATE_API_KEY: ${STORE_PASSWORD}
      CASEMIND_ADMIN_KEY: ${CASEMIND_ADMIN_KEY:?Set CASEMIND_ADMIN_KEY to 32 or more characters}
      CASEMIND_MASTER_KEY: ${CASEMIND_MASTER_KEY:?Set CASEMIND_MASTER_KEY to 32 or more characters}
      OPENAI_API_KEY: ${OPENAI_API_KEY:-}
      OPENAI_BASE_URL: ${OPENAI_BASE_URL:-}
      CASEMIND_CHAT_MODEL: ${CASEMIND_CHAT_MODEL:-}
    volumes:
      - casemind:/data
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_started }
      weaviate: { condition: service_started }

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: casemind
      POSTGRES_PASSWORD: ${STORE_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, casemind]
      interval: 5s
      retries: 12

  # Everything in Redis expires and can be lost, so it keeps nothing on disk.
  redis:
    image: redis:7
    restart: unless-stopped
    command:
      [
        redis-server,
        --requirepass,
        "${STORE_PASSWORD}",
        --save,
        "",
        --maxmemory,
        256mb,
        --maxmemory-policy,
        volatile-lru,
      ]

  weaviate:
    image: cr.weaviate.io/semitechnologies/weaviate:1.39.0
    restart: unless-stopped
    command: [--host, 0.0.0.0, --port, "8080", --scheme, http]
    environment:
      AUTHENTICATION_APIKEY_ENABLED: "true"
      AUTHENTICATION_APIKEY_ALLOWED_KEYS: ${STORE_PASSWORD}
      AUTHENTICATION_APIKEY_USERS: casemind
      AUTHENTICATION_ANONYMOUS_ACCESS_ENABLED: "false"
      API_BASED_MODULES_DISABLED: "true"
      DISABLE_TELEMETRY: "true"
      CLUSTER_HOSTNAME: node1
      PERSISTENCE_DATA_PATH: /var/lib/weaviate
    volumes:
      - weaviate:/var/lib/weaviate

  prometheus:
    image: prom/prometheus:v2.42.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:11.2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:3000:3000
    environment:
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    volumes:
      - ./grafana/datasource.yml:/etc/grafana/provisioning/datasources/casemind.yml:ro
      - ./grafana/provider.yml:/etc/grafana/provisioning/dashboards/casemind.yml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/casemind.json:ro

volumes:
  casemind:
  postgres:
  weaviate:
  prometheus:
