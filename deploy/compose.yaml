# A rack in containers, configured by compose.toml. With every device emulated:
#   docker compose -f deploy/compose.yaml --profile emulators up --build --detach
# It needs Compose 2, which is `docker compose`. The older `docker-compose` 1 rejects this file.
name: etcs-evc

x-mounts:
  - &config ./compose.toml:/etc/evc/config.toml:ro
  - &watchdog ./watchdog.sh:/watchdog.sh:ro
  - &scenarios ./scenarios:/scenarios:ro
  - &data data:/var/lib/evc

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local

# Docker restarts a container that has ended, and never one that is unhealthy. watchdog.sh ends a frozen one.
x-restarted: &restarted
  <<: *confined
  restart: unless-stopped
  init: true
  depends_on:
    keys: {condition: service_completed_successfully}

x-process: &process
  <<: *restarted
  image: etcs-evc
  pull_policy: never
  entrypoint: [sh, /watchdog.sh, evc]
  ulimits: {rtprio: 98}
  tmpfs: [/tmp]
  environment: [EVC_SCENARIO, EVC_WATCHDOG_S]
  healthcheck: {interval: "${EVC_HEALTH_EVERY_S:-5}s"}

x-emulator: &emulator
  <<: *process
  profiles: [emulators]

services:
  # Only this one sees every key. It hands each other service its share, in a volume of that service's own.
  # Without their `nocopy`, Docker could give a new volume to root, and this one could not write to it.
  keys:
    <<: *confined
    image: etcs-evc
    build: ..
    command: [keys]
    environment: [EVC_SPLIT_KEYS=/etc/evc/shares]
    # Takes the shares of the parts that have no service here, and forgets them.
    tmpfs: ["/etc/evc/shares:uid=10001,gid=10001"]
    network_mode: none
    healthcheck: {disable: true}
    volumes:
      - *config
      - keys:/etc/evc/keys
      - keys-mosquitto:/etc/evc/shares/mosquitto
      - keys-evc:/etc/evc/shares/evc
      - keys-tiu:/etc/evc/shares/tiu
      - keys-btm:/etc/evc/shares/btm
      - keys-dmi:/etc/evc/shares/dmi
      - keys-jru:/etc/evc/shares/jru
      - keys-rtm:/etc/evc/shares/rtm
      - keys-tiu-emulator:/etc/evc/shares/tiu-emulator
      - keys-btm-emulator:/etc/evc/shares/btm-emulator
      - keys-dmi-emulator:/etc/evc/shares/dmi-emulator
      - keys-jru-emulator:/etc/evc/shares/jru-emulator
      - keys-rtm-emulator:/etc/evc/shares/rtm-emulator

  mosquitto:
    <<: *restarted
    image: eclipse-mosquitto:2.0
    # The user of the EVC's image, who owns the keys.
    user: "10001:10001"
    working_dir: /etc/evc/keys/broker
    entrypoint: [sh, /watchdog.sh]
    command: [mosquitto, -c, /mosquitto/config/mosquitto.conf]
    environment: [EVC_WATCHDOG_S]
    volumes:
      - *watchdog
      - ./mosquitto/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
      - keys-mosquitto:/etc/evc/keys:ro,nocopy
    ports: ["127.0.0.1:8883:8883"]

  evc:
    <<: *process
    command: [run]
    volumes: [*config, *watchdog, *data, "keys-evc:/etc/evc/keys:ro,nocopy"]
    ports: ["127.0.0.1:9464:9464"]

  # A serial device needs `devices: [/dev/ttyUSB0]` and `group_add: [dialout]`. SocketCAN needs
  # `network_mode: host`, and then `environment: [EVC_BUS__BROKER=mqtts://127.0.0.1:8883]`.
  tiu:
    <<: *process
    command: [gateway, tiu]
    volumes: [*config, *watchdog, *data, "keys-tiu:/etc/evc/keys:ro,nocopy"]
  btm:
    <<: *process
    command: [gateway, btm]
    volumes: [*config, *watchdog, *data, "keys-btm:/etc/evc/keys:ro,nocopy"]
  dmi:
    <<: *process
    command: [gateway, dmi]
    volumes: [*config, *watchdog, *data, "keys-dmi:/etc/evc/keys:ro,nocopy"]
  jru:
    <<: *process
    command: [gateway, jru]
    volumes: [*config, *watchdog, *data, "keys-jru:/etc/evc/keys:ro,nocopy"]
  rtm:
    <<: *process
    command: [gateway, rtm]
    volumes: [*config, *watchdog, *data, "keys-rtm:/etc/evc/keys:ro,nocopy"]

  tiu-emulator:
    <<: *emulator
    command: [emulate, tiu]
    volumes: [*config, *watchdog, *scenarios, *data, "keys-tiu-emulator:/etc/evc/keys:ro,nocopy"]
  btm-emulator:
    <<: *emulator
    command: [emulate, btm]
    volumes: [*config, *watchdog, *scenarios, *data, "keys-btm-emulator:/etc/evc/keys:ro,nocopy"]
  dmi-emulator:
    <<: *emulator
    command: [emulate, dmi]
    volumes: [*config, *watchdog, *data, "keys-dmi-emulator:/etc/evc/keys:ro,nocopy"]
    ports: ["127.0.0.1:8015:8015"]
  jru-emulator:
    <<: *emulator
    command: [emulate, jru]
    volumes: [*config, *watchdog, *data, "keys-jru-emulator:/etc/evc/keys:ro,nocopy"]
  rtm-emulator:
    <<: *emulator
    command: [emulate, rtm]
    volumes: [*config, *watchdog, *scenarios, *data, "keys-rtm-emulator:/etc/evc/keys:ro,nocopy"]

volumes:
  data: {}
  keys: {}
  keys-mosquitto: {}
  keys-evc: {}
  keys-tiu: {}
  keys-btm: {}
  keys-dmi: {}
  keys-jru: {}
  keys-rtm: {}
  keys-tiu-emulator: {}
  keys-btm-emulator: {}
  keys-dmi-emulator: {}
  keys-jru-emulator: {}
  keys-rtm-emulator: {}
