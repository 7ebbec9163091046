# Every method against the most that any plan could reach, on the parameter table of Hasan et al.
# (RTSS 2016). docs/theory/paper.md discusses it.
format: 1
name: All methods against the bound
sets: 150
grid:
  realtime_load: [0.31..0.40, 0.41..0.50, 0.51..0.60, 0.61..0.70, 0.71..0.80, 0.81..0.90]
  security_load: [0.11..0.20, 0.31..0.40]
methods: [exact, joint, no-server, exhaustive, paper]
baseline: exact
plots: [tightness]
