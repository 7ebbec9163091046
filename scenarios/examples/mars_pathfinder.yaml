# Mars Pathfinder's task set with its shared resource, and two checks added in a server.
# To see the priority inversion and its cure:
#   vigil compare mars_pathfinder.yaml --vary locking=none,inheritance,ceiling
#
# Real-time tasks: examples/pathfinder_system in github.com/OpenAADL/AADLib, a teaching model. There
# meteo_task holds the resource for all of its 3 ms, which leaves no margin; here
# it lets go after 2 ms. The offsets, the checks, the server and the attack are made up.
format: 1
name: Mars Pathfinder
priority_order: high-number-first
locking: inheritance

# The offsets let meteo_task take the resource just before all the others are released.
realtime_tasks:
  - {name: bus_scheduling, wcet: 1ms, period: 5ms, offset: 0.5ms, priority: 7}
  - {name: data_distribution, wcet: 1ms, period: 5ms, offset: 0.5ms, priority: 6,
     critical_sections: [{resource: data, length: 1ms}]}
  - {name: control_task, wcet: 1ms, period: 10ms, offset: 0.5ms, priority: 5,
     critical_sections: [{resource: data, length: 1ms}]}
  - {name: radio_task, wcet: 1ms, period: 10ms, offset: 0.5ms, priority: 4}
  - {name: camera_task, wcet: 1ms, period: 10ms, offset: 0.5ms, priority: 3}
  - {name: mesure_task, wcet: 2ms, period: 200ms, offset: 0.5ms, priority: 2,
     critical_sections: [{resource: data, length: 2ms}]}
  - {name: meteo_task, wcet: 3ms, period: 200ms, priority: 1,
     critical_sections: [{resource: data, length: 2ms}]}

security_tasks:
  - {name: command_audit, wcet: 4ms, period: 200ms}
  - {name: memory_checksum, wcet: 30ms, period: 500ms}

server: {policy: deferrable, budget: 15ms, period: 100ms}
optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: bad_patch, at: 420ms, detected_by: [memory_checksum]}

simulation: {horizon: 5s}
