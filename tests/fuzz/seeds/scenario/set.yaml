=security_tasks.a.b.period=2s
base: &b {wcet: 1ms}
security_tasks:
- {<<: [*b], name: "a.b", desired_period: 1s, max_period: 3s}
name: >
  folded
  text
