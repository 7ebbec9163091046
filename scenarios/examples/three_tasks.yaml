# A small system to learn from. All figures are made up; they are also the worked case of
# docs/theory/paper.md. Try: vigil run three_tasks.yaml -o out
format: 1
name: Three tasks and two checks

# The legacy system: preemptive and rate-monotonic. Every time carries a unit.
realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, rate: 40Hz}
  - {name: logging, wcet: 10ms, period: 100ms}

# The checks to add. Vigil picks each period, as near the desired one as fits.
security_tasks:
  - {name: ids_bin, wcet: 40ms, desired_period: 250ms, max_period: 5s, weight: 2}
  - {name: fs_bin, wcet: 60ms, desired_period: 500ms, max_period: 5s, after: [ids_bin]}

# The plan must also hold if every execution time is 10% longer, and leave 10% of the processor idle.
optimize: {margin: 10%, max_load: 90%, period_step: 10ms}

attacks:
  - {name: trojan, at: 1.2s, detected_by: [fs_bin]}

simulation: {horizon: 3s}
