format: 1
tick: 1us
priority_order: deadline-monotonic
realtime_tasks:
  - {name: imu, wcet: 120us, period: 1ms}
  - {name: baro, wcet: 300us, period: 20ms}
simulation: {seed: 1}
