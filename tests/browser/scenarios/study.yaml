name: A small sweep
sets: 4
grid:
  security_load: [0.01..0.10, 0.11..0.20]
methods:
  - {name: "</script><b>", method: paper}
  - exact
