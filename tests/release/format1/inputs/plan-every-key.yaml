format: 1
name: Every key
tick: 10us
priority_order: low-number-first
realtime_tasks:
  - {name: attitude, wcet: 1ms, period: 10ms, priority: 1, jitter: 200us, bcet: 500us}
  - {name: rates, wcet: 1ms, period: 10ms, priority: 2, jitter: 200us, blocking: 100us, offset: 1ms, bcet: 500us, claimed_response: 5ms}
  - {name: radio, wcet: 2ms, period: 50ms, deadline: 40ms, priority: 3, on_miss: abort, max_interarrival: 80ms, pinned: {gaps: [50ms, 80ms], delays: [0], executions: [2ms]}}
  - {name: logging, wcet: 5ms, period: 200ms, priority: 4, releases: [0, 300ms, 1s], critical: false}
security_tasks:
  - {name: self, wcet: 10ms, period: 1.01s, chosen_from: {desired_period: 250ms, max_period: 5s}, weight: 2, max_latency: 8s}
  - {name: files, wcet: 20ms, period: 1.01s, chosen_from: {desired_period: 500ms, max_period: 10s}, after: [self], atomic: {length: 1ms, above: radio}}
  - {name: ports, wcet: 1ms, period: 1s, claimed_latency: 4s, atomic: true, offset: 5ms, bcet: 10us, max_interarrival: 2s, critical: false, claimed_response: 1s}
server: {policy: deferrable, budget: 6ms, period: 30ms, above: logging, max_bandwidth: 0.2}
optimize: {objective: latency, period_step: 10ms}
attacks:
  - {name: trojan, at: 1.2s, position: 0.25, detected_by: [files], disables: [ports]}
  - {name: probe, at: random, count: 100, duration: 300ms}
  - {name: hog, at: worst, overrun: {task: logging, wcet: 8ms}}
escalation:
  at: detection
  duration: 2s
  above: radio
  budget: 5ms
  period: 50ms
  checks:
    - {name: memory, wcet: 2ms, period: 100ms}
  shed: [logging, ports]
processor:
  speed:
    - {from: 0, speed: 1}
    - {from: 4s, speed: 0.8, busy_power: 0.9W}
  repeat: 5s
  idle_power: 0.2W
  busy_power: 1.5W
simulation: {horizon: 60s, seed: 7}
