# The workload on which simulators are compared in docs/development/performance.md.
# Its worst responses are 1, 3, 5, 8, 12, 16, 23, 30, 42 and 50 ms.
format: 1
name: Ten tasks
tick: 1ms
unit: ms
realtime_tasks:
  - {name: a, wcet: 1, period: 10}
  - {name: b, wcet: 2, period: 17}
  - {name: c, wcet: 2, period: 23}
  - {name: d, wcet: 3, period: 31}
  - {name: e, wcet: 3, period: 43}
  - {name: f, wcet: 4, period: 53}
  - {name: g, wcet: 4, period: 67}
  - {name: h, wcet: 5, period: 79}
  - {name: i, wcet: 5, period: 89}
  - {name: j, wcet: 3, period: 100}
simulation: {horizon: 10000s}
