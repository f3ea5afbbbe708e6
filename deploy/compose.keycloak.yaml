# Keycloak as the issuer, for a venue that has none. It adds to compose.yaml; docs/keycloak.md has the steps.
services:
  keycloak:
    image: keycloak/keycloak:26.7.3
    restart: unless-stopped
    command: start --import-realm
    mem_limit: 1g
    ports: ["127.0.0.1:8180:8080"]
    environment:
      KC_HOSTNAME: ${KEYCLOAK_URL:?set it to the address at which browsers reach Keycloak}
      KC_HTTP_ENABLED: "true"
      KC_PROXY_HEADERS: xforwarded
      KC_CACHE: local
      KC_DB: postgres
      KC_DB_URL: jdbc:postgresql://keycloak-postgres:5432/keycloak
      KC_DB_USERNAME: keycloak
      KC_DB_PASSWORD: ${KEYCLOAK_DATABASE_PASSWORD:?}
      KC_BOOTSTRAP_ADMIN_USERNAME: admin
      KC_BOOTSTRAP_ADMIN_PASSWORD: ${KEYCLOAK_ADMIN_PASSWORD:?}
      # The realm's file reads these, at the first start only.
      UNCROSS_SITE_URL: ${UNCROSS_SITE_URL:?set it to the venue's address}
      UNCROSS_CLIENT_ID: ${UNCROSS_CLIENT_ID:?}
      UNCROSS_CLIENT_SECRET: ${UNCROSS_CLIENT_SECRET:?choose a long random one}
      UNCROSS_MAIL_HOST: ${UNCROSS_MAIL_HOST:-localhost}
      UNCROSS_MAIL_PORT: ${UNCROSS_MAIL_PORT:-587}
      UNCROSS_MAIL_TLS: ${UNCROSS_MAIL_TLS:-true}
      UNCROSS_MAIL_AUTH: ${UNCROSS_MAIL_USERNAME:+true}
      UNCROSS_MAIL_USERNAME: ${UNCROSS_MAIL_USERNAME:-}
      UNCROSS_MAIL_PASSWORD: ${UNCROSS_MAIL_PASSWORD:-}
      KEYCLOAK_MAIL_FROM: ${KEYCLOAK_MAIL_FROM:?set it to the plain address from which a forgotten password is mailed}
    volumes: [./keycloak/uncross-realm.json:/opt/keycloak/data/import/uncross-realm.json:ro]
    depends_on:
      keycloak-postgres: { condition: service_healthy }

  keycloak-postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: keycloak
      POSTGRES_PASSWORD: ${KEYCLOAK_DATABASE_PASSWORD:?}
    volumes: [keycloak:/var/lib/postgresql/data]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username keycloak
      interval: 2s
      retries: 60

volumes:
  keycloak:
