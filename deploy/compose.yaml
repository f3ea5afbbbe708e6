# One of everything, on one host. docs/operations.md has the steps and the variables of deploy/.env.
name: uncross

x-service: &service
  restart: unless-stopped
  stop_grace_period: 45s
  # The JVM takes 70% of this.
  mem_limit: ${UNCROSS_MEMORY:-2g}
  read_only: true
  tmpfs: [/tmp]
  # The owner of the key files, which nobody else can read.
  user: ${UNCROSS_UID:?set it to the output of id -u}
  env_file: [compose.env, venue.env]
  depends_on:
    migrate: { condition: service_completed_successfully }

x-settings: &settings
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/uncross
  UNCROSS_AUTH_ISSUERURI: ${UNCROSS_ISSUER:?set it to your OpenID Connect issuer}
  UNCROSS_CHECKPOINT_PUBLICKEYSFILE: /keys/checkpoint.pub

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    command: -c shared_buffers=1GB -c max_wal_size=4GB
    shm_size: 256mb
    environment:
      POSTGRES_DB: uncross
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      UNCROSS_OWNER_PASSWORD: ${UNCROSS_OWNER_PASSWORD:?}
      UNCROSS_COMMAND_PASSWORD: ${UNCROSS_COMMAND_PASSWORD:?}
      UNCROSS_QUERY_PASSWORD: ${UNCROSS_QUERY_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
      - ./postgres/roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username postgres
      interval: 2s
      retries: 60

  migrate:
    build: { context: .., dockerfile: deploy/container/command.Dockerfile }
    command: migrate
    mem_limit: 512m
    environment:
      <<: *settings
      SPRING_DATASOURCE_USERNAME: uncross_owner
      SPRING_DATASOURCE_PASSWORD: ${UNCROSS_OWNER_PASSWORD:?}
    depends_on:
      postgres: { condition: service_healthy }

  command:
    <<: *service
    build: { context: .., dockerfile: deploy/container/command.Dockerfile }
    environment:
      <<: *settings
      SPRING_DATASOURCE_USERNAME: uncross_command
      SPRING_DATASOURCE_PASSWORD: ${UNCROSS_COMMAND_PASSWORD:?}
      UNCROSS_MIGRATION_ENABLED: "false"
      UNCROSS_CHECKPOINT_PRIVATEKEYFILE: /keys/checkpoint.key
      # Without a host, nothing is mailed.
      SPRING_MAIL_HOST: ${UNCROSS_MAIL_HOST:-}
      SPRING_MAIL_PORT: ${UNCROSS_MAIL_PORT:-587}
      SPRING_MAIL_USERNAME: ${UNCROSS_MAIL_USERNAME:-}
      SPRING_MAIL_PASSWORD: ${UNCROSS_MAIL_PASSWORD:-}
      SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_ENABLE: "true"
      SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_REQUIRED: ${UNCROSS_MAIL_TLS:-true}
      UNCROSS_MAIL_FROM: ${UNCROSS_MAIL_FROM:-}
      UNCROSS_MAIL_PERMINUTE: ${UNCROSS_MAIL_PER_MINUTE:-6000}
      UNCROSS_SITEURL: ${UNCROSS_SITE_URL:-}
    # A folder: a rotation replaces the files, and a mounted file would stay the old one.
    volumes: [./keys:/keys:ro]

  query:
    <<: *service
    build: { context: .., dockerfile: deploy/container/query.Dockerfile }
    environment:
      <<: *settings
      SPRING_DATASOURCE_USERNAME: uncross_query
      SPRING_DATASOURCE_PASSWORD: ${UNCROSS_QUERY_PASSWORD:?}
      UNCROSS_SIGNIN_CLIENTID: ${UNCROSS_CLIENT_ID:?set it to the pages' client at the issuer}
      UNCROSS_SIGNIN_CLIENTSECRET: ${UNCROSS_CLIENT_SECRET:-}
    volumes: [./keys/public:/keys:ro]

  nginx:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: [./nginx/uncross.conf:/etc/nginx/conf.d/default.conf:ro]
    depends_on:
      # nginx looks their addresses up once.
      command: { condition: service_started, restart: true }
      query: { condition: service_started, restart: true }

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - metrics:/prometheus

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    configs: [{ source: alertmanager, target: /etc/alertmanager/alertmanager.yml }]
    environment:
      # Nothing reads this. Compose makes a container anew when its environment changes, but not when its config does.
      SETTINGS: ${UNCROSS_ALERT_TO:-} ${UNCROSS_MAIL_HOST:-} ${UNCROSS_MAIL_PORT:-} ${UNCROSS_MAIL_TLS:-} ${UNCROSS_MAIL_FROM:-} ${UNCROSS_MAIL_USERNAME:-} ${UNCROSS_MAIL_PASSWORD:-}
    volumes: [silences:/alertmanager]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    volumes:
      - ./monitoring/grafana-datasource.yml:/etc/grafana/provisioning/datasources/uncross.yml:ro
      - ./monitoring/grafana-dashboards.yml:/etc/grafana/provisioning/dashboards/uncross.yml:ro
      - ./monitoring/dashboard.json:/etc/grafana/dashboards/uncross.json:ro

configs:
  # Here and not in a file of its own, because Alertmanager reads no variables.
  alertmanager:
    content: |
      route:
        receiver: operator${UNCROSS_ALERT_TO:+-by-mail}
        group_by: [alertname]
        group_wait: 30s
        repeat_interval: 24h
        routes:
          - matchers: [severity = page]
            repeat_interval: 1h
      receivers:
        # Without an address, nobody is told.
        - name: operator
        - name: operator-by-mail
          email_configs:
            - send_resolved: true
              smarthost: ${UNCROSS_MAIL_HOST:-localhost}:${UNCROSS_MAIL_PORT:-587}
              require_tls: ${UNCROSS_MAIL_TLS:-true}
              to: |-
                ${UNCROSS_ALERT_TO:-nobody@localhost}
              from: |-
                ${UNCROSS_MAIL_FROM:-uncross@localhost}
              auth_username: |-
                ${UNCROSS_MAIL_USERNAME:-}
              auth_password: |-
                ${UNCROSS_MAIL_PASSWORD:-}

volumes:
  database:
  metrics:
  silences:
