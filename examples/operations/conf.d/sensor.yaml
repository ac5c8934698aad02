# With SENSOR=off, the only readings are those that you send with `ringbus ctl send`.
groups:
  sensing:
    when: ${SENSOR:-on}
    modules:
      - static: ringbus/services#TimerService
      - static: ../sensor.ts#Sensor
        name: sensor
        needs: [thermostat]
        config: { every: 1s }
