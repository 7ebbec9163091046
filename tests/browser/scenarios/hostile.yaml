# Names that would break out of a page, in a run with a miss, a section, a budget overrun and an
# escalation.
name: "</title><script>alert(1)</script>"
tick: 1ms
realtime_tasks:
  - {name: "</script><b>", wcet: 2ms, period: 10ms}
  - {name: 'a,"b"', wcet: 5ms, period: 25ms, deadline: 8ms, jitter: 2ms}
  - {name: "=1+1", wcet: 10ms, period: 50ms, critical: false}
security_tasks:
  - {name: "Überwachung 監視", wcet: 12ms, period: 100ms, atomic: {length: 6ms}}
server: {policy: deferrable, budget: 4ms, period: 20ms}
attacks:
  - {name: "<img src=x onerror=alert(1)>", at: 40ms}
  - {name: "<!-- brief", at: 70ms, duration: 15ms}
escalation:
  duration: 100ms
  above: "=1+1"
  budget: 8ms
  period: 25ms
  shed: ["=1+1"]
  checks:
    - {name: "&amp; ]]>", wcet: 3ms, period: 25ms}
simulation: {horizon: 400ms}
