# Priority inversion, as on Mars Pathfinder: low holds the bus from 1 ms to 15 ms, and high waits
# for it from 3 ms while medium runs.
name: Priority inversion
tick: 1ms
locking: none
realtime_tasks:
  - name: high
    wcet: 3ms
    period: 30ms
    deadline: 10ms
    offset: 2ms
    critical_sections: [{resource: "<b>bus", at: 1ms, length: 1ms}]
  - {name: medium, wcet: 10ms, period: 40ms, offset: 4ms}
  - name: low
    wcet: 5ms
    period: 50ms
    critical_sections: [{resource: "<b>bus", at: 1ms, length: 3ms}]
simulation: {horizon: 20ms}
