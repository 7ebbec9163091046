# Sections that end in another order than they begin: high preempts low's, twice.
tick: 1ms
realtime_tasks:
  - {name: high, wcet: 1ms, period: 10ms, offset: 6ms, atomic: true}
  - {name: medium, wcet: 1ms, period: 40ms, offset: 1ms}
  - {name: low, wcet: 20ms, period: 50ms, atomic: {above: medium}}
simulation: {horizon: 30ms}
