# Mars Pathfinder's task set, with two checks added in a server that may take a fifth of the time.
#
# Real-time tasks: examples/pathfinder_system in github.com/OpenAADL/AADLib. It is a teaching
# model, and its shared resource, the cause of the famous priority inversion, is left out.
# The checks, the server and the attack are made up.
format: 1
name: Mars Pathfinder
priority_order: high-number-first

realtime_tasks:
  - {name: bus_scheduling, wcet: 1ms, period: 5ms, priority: 7}
  - {name: data_distribution, wcet: 1ms, period: 5ms, priority: 6}
  - {name: control_task, wcet: 1ms, period: 10ms, priority: 5}
  - {name: radio_task, wcet: 1ms, period: 10ms, priority: 4}
  - {name: camera_task, wcet: 1ms, period: 10ms, priority: 3}
  - {name: mesure_task, wcet: 2ms, period: 200ms, priority: 2}
  - {name: meteo_task, wcet: 3ms, period: 200ms, priority: 1}

security_tasks:
  - {name: command_audit, wcet: 4ms, desired_period: 50ms, max_period: 500ms, weight: 2}
  - {name: memory_checksum, wcet: 30ms, desired_period: 200ms, max_period: 2s}

server: {policy: deferrable, max_bandwidth: 0.2}
optimize: {period_step: 5ms}

attacks:
  - {name: bad_patch, at: 420ms, detected_by: [memory_checksum]}

simulation: {horizon: 5s}
