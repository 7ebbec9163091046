format: 1
name: Every kind of draw
tick: 100us
realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms, jitter: 1ms, bcet: 1ms}
  - {name: rates, wcet: 1ms, period: 10ms, offset: 3ms, max_interarrival: 14ms}
  - {name: radio, wcet: 3ms, period: 40ms, deadline: 30ms, blocking: 1ms, on_miss: abort}
  - {name: logging, wcet: 9ms, period: 100ms, bcet: 100us, critical: false}
security_tasks:
  - {name: self, wcet: 6ms, period: 58.3ms, chosen_from: {desired_period: 50ms, max_period: 1s}, weight: 2, bcet: 3ms}
  - {name: files, wcet: 12ms, period: 174.9ms, chosen_from: {desired_period: 100ms, max_period: 2s}, after: [self], atomic: {length: 2ms, above: radio}}
server: {policy: polling, budget: 4ms, period: 20ms, above: logging}
attacks:
  - {name: trojan, at: 130ms, position: 0.5, detected_by: [files]}
  - {name: probe, at: random, count: 200, duration: 40ms}
  - {name: patient, at: worst}
simulation: {horizon: 3s, seed: 7}
