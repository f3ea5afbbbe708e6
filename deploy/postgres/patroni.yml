# One of three PostgreSQL hosts under Patroni. All three use this file, and each sets its own:
#   PATRONI_NAME, PATRONI_ETCD3_HOSTS, PATRONI_POSTGRESQL_DATA_DIR, PATRONI_POSTGRESQL_BIN_DIR,
#   PATRONI_POSTGRESQL_LISTEN and _CONNECT_ADDRESS, PATRONI_RESTAPI_LISTEN and _CONNECT_ADDRESS,
#   PATRONI_SUPERUSER_PASSWORD, PATRONI_REPLICATION_PASSWORD, PATRONI_RESTAPI_USERNAME and _PASSWORD
scope: uncross

bootstrap:
  dcs:
    # A commit waits for one standby, and only that one can be promoted. Strict: with none left, writes
    # stop. That takes a third host, or every failure would stop them.
    synchronous_mode: true
    synchronous_mode_strict: true
    # A host that dies is replaced after this many seconds, the least that Patroni allows.
    ttl: 20
    loop_wait: 1
    retry_timeout: 5
    # A server that crashes is replaced at once, and not recovered first.
    primary_start_timeout: 0
    # Without it, an outage of etcd stops a healthy primary. With it, the primary goes on for as long as it reaches
    # every other host, and then none of them can have been promoted. docs/failover.md says more.
    failsafe_mode: true
    postgresql:
      use_pg_rewind: true
      parameters:
        max_connections: 200
        wal_keep_size: 1GB
  initdb: [data-checksums, { encoding: UTF8 }]

# Resets a host whose Patroni has died or frozen, or its server would stay a second primary.
watchdog: { mode: required }

postgresql:
  authentication:
    superuser: { username: postgres }
    replication: { username: replicator }
  parameters:
    unix_socket_directories: ""
  # Narrow these to your own network, and make them hostssl.
  pg_hba:
    - host all all all scram-sha-256
    - host replication replicator all scram-sha-256
