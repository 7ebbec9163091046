name: Every kind of draw
tick: 100us
realtime_tasks:
  - {name: attitude, wcet: 2ms, bcet: 1ms, period: 10ms, jitter: 1ms}
  - {name: rates, wcet: 1ms, period: 10ms, offset: 3ms, max_interarrival: 14ms}
  - {name: radio, wcet: 3ms, period: 40ms, deadline: 30ms, on_miss: abort, blocking: 1ms}
  - {name: logging, wcet: 9ms, bcet: 0, period: 100ms, critical: false}
security_tasks:
  - {name: self, wcet: 6ms, bcet: 3ms, desired_period: 50ms, max_period: 1s, weight: 2}
  - {name: files, wcet: 12ms, desired_period: 100ms, max_period: 2s, after: [self], atomic: {length: 2ms, above: radio}}
attacks:
  - {name: trojan, at: 130ms, position: 0.5, detected_by: [files]}
  - {name: probe, at: random, count: 200, duration: 40ms}
  - {name: patient, at: worst}
simulation: {horizon: 3s, seed: 7}
