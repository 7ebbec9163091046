# The fourth result of Hasan et al. (RTSS 2016): the time to detect an attack with adapted periods
# against the largest ones. Here it is simulated, for an attack at every tick.
# docs/theory/paper.md discusses it.
format: 1
name: Time to detect an attack
sets: 100
generator:
  realtime_load: 0.31..0.40
  wcet_factor: 2  # As in the authors' scripts, the load holds at twice the desired periods.
grid:
  security_load: [0.01..0.10, 0.11..0.20, 0.21..0.30, 0.31..0.40]
methods:
  - {name: largest periods, method: paper, iterations: 0}
  - {name: "paper, authors' set-up", method: paper, start_factor: 2, iterations: 1}
  - {name: "paper, as printed", method: paper}
  - exact
baseline: largest periods
simulate: true
horizon: 5min
plots: [mean_latency, latency_ratio]
