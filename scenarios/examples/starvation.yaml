# A compromised task takes all the spare time, and with it every tick of the server below it.
# All figures are made up. starvation_raised.yaml answers it;
# docs/guide/what-ifs.md walks through both.
format: 1
name: A starving attack

realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms}
  - {name: navigation, wcet: 5ms, period: 25ms}
  - {name: logging, wcet: 10ms, period: 100ms, critical: false}

security_tasks:
  - {name: integrity, wcet: 20ms, period: 250ms}

server: {policy: sporadic, budget: 10ms, period: 50ms}

optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: hog, at: 1s, overrun: {task: logging, wcet: 80ms}}

simulation: {horizon: 3s}
