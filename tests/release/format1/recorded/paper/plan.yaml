format: 1
tick: 1us
realtime_tasks:
  - {name: a, wcet: 2ms, period: 10ms}
  - {name: b, wcet: 5ms, period: 25ms}
security_tasks:
  - {name: x, wcet: 60ms, period: 420.235ms, chosen_from: {desired_period: 150ms, max_period: 5s}}
  - {name: "y", wcet: 90ms, period: 631.781ms, chosen_from: {desired_period: 300ms, max_period: 5s}}
server: {policy: opportunistic, budget: 183.84ms, period: 318.068ms}
optimize: {method: paper}
simulation: {horizon: 5s, seed: 1}
