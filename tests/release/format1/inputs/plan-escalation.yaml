format: 1
name: An escalation
tick: 1us
realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, period: 25ms}
  - {name: logging, wcet: 35ms, period: 100ms, critical: false}
security_tasks:
  - {name: watchdog, wcet: 10ms, period: 500ms}
attacks:
  - {name: probe, at: 700ms, detected_by: [watchdog]}
  - {name: implant, at: 1.35s, detected_by: [memory_scan]}
escalation:
  at: detection
  duration: 1s
  above: logging
  budget: 10ms
  period: 25ms
  checks:
    - {name: memory_scan, wcet: 25ms, period: 100ms}
  shed: [logging]
simulation: {horizon: 3s, seed: 1}
