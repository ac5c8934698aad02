# yaml-language-server: $schema=../../packages/runtime/manifest.schema.json
#
# A cold room's thermostat, to be checked, run, reconfigured and managed: see docs/cli.md.
include: [./conf.d/*.yaml]

variables:
  ROOM: ${ROOM:-dairy}

groups:
  climate:
    modules:
      - static: ./thermostat.ts#Thermostat
        name: thermostat
        config:
          room: ${ROOM} # a change needs a restart
          limit: ${MAX_CELSIUS:-6} # a reload applies a change
  records:
    modules:
      - static: ./logbook.ts#Logbook
        name: logbook
      - delayed: ./pager.ts#Pager
        name: pager
        trigger: ./messages.ts#TooWarm
