# high holds the bus from 3 ms to 7 ms, while low holds the flash.
tick: 1ms
realtime_tasks:
  - name: high
    wcet: 4ms
    period: 20ms
    offset: 3ms
    critical_sections: [{resource: bus, length: 4ms}]
  - name: low
    wcet: 6ms
    period: 50ms
    critical_sections: [{resource: flash, length: 6ms}]
simulation: {horizon: 20ms}
