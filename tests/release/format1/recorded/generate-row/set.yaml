format: 1
name: "A small sweep, row 4"
tick: 1us
realtime_tasks:
  - {name: task1, wcet: 2.465ms, period: 52ms}
  - {name: task2, wcet: 6.21ms, period: 55ms}
  - {name: task3, wcet: 316us, period: 98ms}
  - {name: task4, wcet: 5us, period: 24ms}
  - {name: task5, wcet: 851us, period: 76ms}
  - {name: task6, wcet: 2.231ms, period: 79ms}
  - {name: task7, wcet: 8.769ms, period: 71ms}
security_tasks:
  - {name: check1, wcet: 92.903ms, desired_period: 373ms, max_period: 5.026s}
  - {name: check2, wcet: 6.211ms, desired_period: 409ms, max_period: 5.023s}
optimize: {method: joint}
simulation: {horizon: 20s, seed: 1}
