# An attack that cleans up after itself: it is seen only if a scan looks while it is in place.
# All figures are made up. docs/guide/what-ifs.md walks through it.
format: 1
name: A transient attack

realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, period: 25ms}
  - {name: logging, wcet: 10ms, period: 100ms, critical: false}

security_tasks:
  - {name: process_scan, wcet: 20ms, period: 400ms}

optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: dropper, at: 850ms, duration: 150ms, position: 0.5}
  - {name: droppers, at: random, count: 100000, duration: 150ms, position: 0.5}

simulation: {horizon: 20s}
