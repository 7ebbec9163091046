format: 1
name: Random set 2 of seed 1
tick: 1us
realtime_tasks:
  - {name: task1, wcet: 62us, period: 1ms}
  - {name: task2, wcet: 1.716ms, period: 10ms}
  - {name: task3, wcet: 8.222ms, period: 100ms}
  - {name: task4, wcet: 119us, period: 100ms}
  - {name: task5, wcet: 20us, period: 10ms}
security_tasks:
  - {name: check1, wcet: 39.719ms, desired_period: 429ms, max_period: 5.008s}
  - {name: check2, wcet: 2.862ms, desired_period: 481ms, max_period: 5.031s}
  - {name: check3, wcet: 12.832ms, desired_period: 380ms, max_period: 5.035s}
simulation: {seed: 1}
