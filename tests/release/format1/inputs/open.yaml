realtime_tasks:
  - {name: a, wcet: 2ms, period: 10ms}
  - {name: b, wcet: 5ms, rate: 40Hz}
security_tasks:
  - {name: x, wcet: 60ms, desired_period: 150ms, max_period: 5s}
  - {name: y, wcet: 90ms, desired_period: 300ms, max_period: 5s}
simulation: {horizon: 5s}
