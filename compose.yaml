# A ScyllaDB and a SingleStore for `npm run test:live`, on loopback only. See docs/deploying.md.
services:
  scylla:
    image: scylladb/scylla:2025.3
    command: >-
      --smp 1 --memory 1G --overprovisioned 1 --developer-mode 1
      --enable-user-defined-functions=true --experimental-features=udf
    ports: ["127.0.0.1:9042:9042"]
    healthcheck:
      # The image runs no script at start-up, so the check also makes the keyspace.
      test:
        - CMD
        - cqlsh
        - -e
        - >-
          CREATE KEYSPACE IF NOT EXISTS udfc
          WITH replication = {'class': 'NetworkTopologyStrategy', 'replication_factor': 1}
      interval: 5s
      retries: 60

  singlestore:
    image: ghcr.io/singlestore-labs/singlestoredb-dev:latest
    platform: linux/amd64
    environment:
      ROOT_PASSWORD: ${UDFC_PASSWORD:?set UDFC_PASSWORD to a password for root}
      SINGLESTORE_SET_GLOBAL_ENABLE_EXTERNAL_FUNCTIONS: "on"
    configs:
      - { source: init, target: /init.sql }
    extra_hosts: ["host.docker.internal:host-gateway"]
    ports: ["127.0.0.1:3306:3306"]

configs:
  init:
    content: CREATE DATABASE IF NOT EXISTS udfc;
