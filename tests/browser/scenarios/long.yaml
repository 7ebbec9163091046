# More slices than a report holds.
name: A long run
realtime_tasks:
  - {name: fast, wcet: 200us, period: 1ms}
  - {name: slow, wcet: 2ms, period: 10ms}
security_tasks:
  - {name: scan, wcet: 100ms, period: 2s}
server: {policy: deferrable, budget: 3ms, period: 10ms}
attacks:
  - {name: trojan, at: 301s}
simulation: {horizon: 400s}
