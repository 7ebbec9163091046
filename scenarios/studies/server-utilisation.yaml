# The second result of Hasan et al. (RTSS 2016): how much more Q/P the exhaustive search finds
# than the geometric program. docs/theory/paper.md discusses it.
format: 1
name: Server utilisation, exhaustive search against geometric program
sets: 500
generator:
  security_load: 0.11..0.20
  wcet_factor: 2  # As in the authors' scripts, the load holds at twice the desired periods.
grid:
  realtime_load: [0.01..0.10, 0.11..0.20, 0.21..0.30, 0.31..0.40, 0.41..0.50, 0.51..0.60,
                  0.61..0.70, 0.71..0.80, 0.81..0.90]
methods:
  # Server steps alone: at those periods, and at the largest, where the printed algorithm stays.
  - {name: "paper, authors' set-up", method: paper, start_factor: 2, iterations: 0}
  - {name: "exhaustive, authors' set-up", method: exhaustive, start_factor: 2, iterations: 0}
  - {name: "paper, as printed", method: paper, iterations: 0}
  - {name: "exhaustive, as printed", method: exhaustive, iterations: 0}
baseline: "paper, authors' set-up"
plots:
  - {metric: bandwidth_gain, title: Gain of the exhaustive search, methods: ["exhaustive, authors' set-up"]}
  - bandwidth
