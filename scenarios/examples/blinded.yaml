# A rootkit blinds the file scanner, so a trojan stays hidden until the scanner's own binary is
# checked. All figures are made up. docs/guide/what-ifs.md walks through it.
format: 1
name: A blinded scanner

realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, period: 25ms}
  - {name: logging, wcet: 10ms, period: 100ms, critical: false}

security_tasks:
  - {name: file_scan, wcet: 20ms, period: 200ms}
  # A scan that is preempted can be fooled, so this one runs in unbroken sections.
  - {name: self_check, wcet: 30ms, period: 1s, atomic: {length: 6ms}}

optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: rootkit, at: 1.1s, detected_by: [self_check], disables: [file_scan]}
  - {name: trojan, at: 1.3s, detected_by: [file_scan]}

simulation: {horizon: 4s}
