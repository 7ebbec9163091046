# The third result of Hasan et al. (RTSS 2016): the distance of the chosen periods from the desired
# ones, by security load. docs/theory/paper.md discusses it.
format: 1
name: Distance from the desired periods
sets: 500
generator:
  realtime_load: 0.31..0.40
  wcet_factor: 2  # As in the authors' scripts, the load holds at twice the desired periods.
grid:
  security_load: [0.01..0.10, 0.11..0.20, 0.21..0.30, 0.31..0.40]
methods:
  - {name: "paper, authors' set-up", method: paper, start_factor: 2, iterations: 1}
  - {name: "paper, iterated on", method: paper, start_factor: 2}
  - {name: "paper, as printed", method: paper}
  - exact
plots:
  - {metric: distance, average: median}
  - planned
