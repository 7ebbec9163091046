name: A small sweep
sets: 3
grid:
  security_load: [0.01..0.10, 0.21..0.30]
methods: [paper, joint, no-server]
simulate: true
horizon: 20s
