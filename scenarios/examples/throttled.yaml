# A board that overheats: every 20 s it drops to 80% of its speed, then to 60%, and recovers.
# All figures are made up. The `processor` block selects the SimGrid engine; docs/guide/simgrid.md
# walks through this file. Try: vigil run throttled.yaml -o out
format: 1
name: Checks on a throttled processor

# Execution times are those at full speed. Bounds, and so the plan, assume the slowest speed.
realtime_tasks:
  - {name: attitude, wcet: 1.5ms, period: 10ms}
  - {name: navigation, wcet: 4ms, period: 25ms}
  - {name: logging, wcet: 8ms, period: 100ms}

security_tasks:
  - {name: ids_bin, wcet: 40ms, desired_period: 250ms, max_period: 5s, weight: 2}
  - {name: fs_bin, wcet: 60ms, desired_period: 500ms, max_period: 5s}

processor:
  speed:
    - {from: 8s, speed: 0.8, busy_power: 2.4W}
    - {from: 12s, speed: 0.6, busy_power: 1.6W}
  repeat: 20s
  idle_power: 0.5W
  busy_power: 3.5W

optimize: {margin: 10%, max_load: 90%, period_step: 50ms}

attacks:
  - {name: while_cool, at: 2s, detected_by: [fs_bin]}
  - {name: while_hot, at: 14s, detected_by: [fs_bin]}
  - {name: best_timed, at: worst, detected_by: [fs_bin]}

simulation: {horizon: 60s}
