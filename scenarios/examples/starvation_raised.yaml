# starvation.yaml with the server raised above the task that the attacker controls. The sporadic
# policy keeps it to its budget, so logging still fits when there is no attack.
# All figures are made up.
format: 1
name: A starving attack, and a raised server

realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, period: 25ms}
  - {name: logging, wcet: 10ms, period: 100ms, critical: false}

security_tasks:
  - {name: integrity, wcet: 20ms, period: 250ms}

server: {policy: sporadic, budget: 10ms, period: 50ms, above: logging}

optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: hog, at: 1s, overrun: {task: logging, wcet: 80ms}}

simulation: {horizon: 3s}
