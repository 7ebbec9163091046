# The first result of Hasan et al. (RTSS 2016): how many sets get a server from the geometric
# program, and how many from the exhaustive search. docs/theory/paper.md discusses it.
format: 1
name: Sets with a server, geometric program against exhaustive search
sets: 500
generator:
  security_load: 0.11..0.20
  wcet_factor: 2  # As in the authors' scripts, the load holds at twice the desired periods.
grid:
  realtime_load: [0.01..0.10, 0.11..0.20, 0.21..0.30, 0.31..0.40, 0.41..0.50, 0.51..0.60,
                  0.61..0.70, 0.71..0.80, 0.81..0.90]
methods:
  # The scripts compare the two server steps alone, at those periods.
  - {name: "paper, authors' set-up", method: paper, start_factor: 2, iterations: 0}
  - {name: "exhaustive, authors' set-up", method: exhaustive, start_factor: 2, iterations: 0}
  - {name: "paper, as printed", method: paper}
  - {name: "exhaustive, as printed", method: exhaustive}
plots: [planned]
