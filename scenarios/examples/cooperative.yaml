# A cooperative main loop: no task is ever preempted, so the check must yield at intervals.
# All figures are made up. docs/guide/kernels.md walks through it.
format: 1
name: A cooperative loop
context_switch: 2us

realtime_tasks:
  - {name: rate_control, wcet: 600us, rate: 400Hz, preemptive: false}
  - {name: read_sensors, wcet: 500us, rate: 200Hz, preemptive: false}
  - {name: navigation, wcet: 1.2ms, rate: 50Hz, preemptive: false}
  - {name: telemetry, wcet: 900us, rate: 10Hz, preemptive: false}

security_tasks:
  - {name: flash_checksum, wcet: 80ms, desired_period: 100ms, max_period: 5s, atomic: {length: 1ms}}

optimize: {margin: 10%, max_load: 90%, period_step: 10ms}

attacks:
  - {name: patched_firmware, at: worst}

simulation: {horizon: 10s}
