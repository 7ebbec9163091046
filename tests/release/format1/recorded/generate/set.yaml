format: 1
name: Random set 1 of seed 7
tick: 10us
realtime_tasks:
  - {name: task1, wcet: 2.84ms, period: 10ms}
  - {name: task2, wcet: 5.63ms, period: 32ms}
  - {name: task3, wcet: 100us, period: 16.5ms}
  - {name: task4, wcet: 510us, period: 34ms}
security_tasks:
  - {name: check1, wcet: 64.59ms, desired_period: 296ms, max_period: 3.2085s}
  - {name: check2, wcet: 50.36ms, desired_period: 279ms, max_period: 3.5415s}
simulation: {seed: 1}
