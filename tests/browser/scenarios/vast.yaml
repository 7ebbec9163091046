# Jobs a few ticks long, at times that a double cannot hold.
name: Past 2^53 ticks
tick: 1ns
realtime_tasks:
  - {name: first, wcet: 3ns, period: 2305843009213693953ns}
  - {name: second, wcet: 2ns, period: 2305843009213693954ns}
simulation: {horizon: 4000000000000000000ns}
