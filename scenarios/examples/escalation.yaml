# A cheap check notices a probe. For one second the server then rises above logging, which is shed,
# and an escalation check runs. All figures are made up. docs/guide/what-ifs.md walks through it.
format: 1
name: An escalation

realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, period: 25ms}
  - {name: logging, wcet: 35ms, period: 100ms, critical: false}

security_tasks:
  - {name: watchdog, wcet: 10ms, period: 500ms}

escalation:
  at: detection
  duration: 1s
  above: logging
  budget: 10ms
  period: 25ms
  checks:
    - {name: memory_scan, wcet: 25ms, period: 100ms}
  shed: [logging]

optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: probe, at: 700ms, detected_by: [watchdog]}
  - {name: implant, at: 1.35s, detected_by: [memory_scan]}

simulation: {horizon: 3s}
