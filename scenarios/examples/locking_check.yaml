# A check that locks the table it inspects breaks a legacy deadline, although it has the lowest
# priority. This plan is not schedulable; Vigil says how long the check may hold the lock.
# All figures are made up. docs/guide/kernels.md walks through it.
format: 1
name: A check that locks

realtime_tasks:
  - {name: attitude, wcet: 2ms, period: 10ms, offset: 1ms,
     critical_sections: [{resource: gains, length: 200us}]}
  - {name: navigation, wcet: 5ms, period: 25ms, offset: 1ms}
  - {name: logging, wcet: 10ms, period: 100ms, offset: 1ms}

security_tasks:
  - {name: gain_audit, wcet: 20ms, period: 200ms,
     critical_sections: [{resource: gains, length: 12ms}]}

optimize: {margin: 10%, max_load: 90%}

attacks:
  - {name: detuned, at: 450ms}

simulation: {horizon: 2s}
