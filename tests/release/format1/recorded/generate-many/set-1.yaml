format: 1
name: Random set 1 of seed 1
tick: 1us
realtime_tasks:
  - {name: task1, wcet: 465us, period: 10ms}
  - {name: task2, wcet: 1.931ms, period: 50ms}
  - {name: task3, wcet: 283us, period: 10ms}
  - {name: task4, wcet: 675us, period: 20ms}
  - {name: task5, wcet: 1.676ms, period: 100ms}
  - {name: task6, wcet: 2.856ms, period: 20ms}
  - {name: task7, wcet: 2.561ms, period: 100ms}
  - {name: task8, wcet: 39us, period: 2ms}
security_tasks:
  - {name: check1, wcet: 13.125ms, desired_period: 256ms, max_period: 5.002s}
  - {name: check2, wcet: 12.454ms, desired_period: 418ms, max_period: 5.014s}
  - {name: check3, wcet: 31.072ms, desired_period: 478ms, max_period: 5.043s}
  - {name: check4, wcet: 8.52ms, desired_period: 496ms, max_period: 5.031s}
  - {name: check5, wcet: 1.507ms, desired_period: 344ms, max_period: 5.001s}
simulation: {seed: 1}
