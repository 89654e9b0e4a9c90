# A seed, three coordinators on PostgreSQL, and nodes. Only the coordinators' HTTPS ports are published, and only on loopback.
# See docs/deploy.md.

x-otgof: &otgof
  image: otgof
  build:
    context: ../..
    dockerfile: deploy/docker/Dockerfile
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-cluster: &cluster
  OTGOF_SEEDS: seed:4053,coordinator-1:4054,coordinator-2:4054,coordinator-3:4054
  OTGOF_CERTS: /certs

# Seeds and nodes get neither the token nor the database's password.
x-member: &member
  <<: *otgof
  restart: unless-stopped
  stop_grace_period: 30s
  environment: *cluster
  volumes: ["member-certs:/certs:ro"]
  depends_on:
    certs: { condition: service_completed_successfully }

x-coordinator: &coordinator
  <<: *member
  environment:
    <<: *cluster
    OTGOF_DATABASE: postgres://otgof@postgres/otgof
    PGPASSWORD: ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in .env}
  volumes: ["certs:/certs:ro"]
  depends_on:
    certs: { condition: service_completed_successfully }
    postgres: { condition: service_healthy }

services:
  certs:
    <<: *otgof
    network_mode: none
    volumes: ["certs:/certs", "member-certs:/member-certs"]
    entrypoint: [sh, -ec]
    command:
      - |
        test -f /certs/token || otgof certs /certs --host coordinator-1 --host coordinator-2 --host coordinator-3
        cp -p /certs/ca.pem /certs/cluster.pfx /member-certs

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: otgof
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in .env}
    volumes: ["journal:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=otgof]
      interval: 3s
      retries: 20

  seed:
    <<: *member
    command: seed --host seed --port 4053

  coordinator-1:
    <<: *coordinator
    command: coordinator --host coordinator-1 --port 4054 --http https://0.0.0.0:8443
    ports: ["127.0.0.1:8443:8443"]

  coordinator-2:
    <<: *coordinator
    command: coordinator --host coordinator-2 --port 4054 --http https://0.0.0.0:8443
    ports: ["127.0.0.1:8444:8443"]

  coordinator-3:
    <<: *coordinator
    command: coordinator --host coordinator-3 --port 4054 --http https://0.0.0.0:8443
    ports: ["127.0.0.1:8445:8443"]

  # Copies of a service share its name, so each node announces its own address.
  node:
    <<: *member
    entrypoint: [sh, -c, 'exec otgof node --host "$$(hostname -i)" --threads "${NODE_THREADS:-2}"']

volumes:
  certs: {}
  member-certs: {}
  journal: {}
