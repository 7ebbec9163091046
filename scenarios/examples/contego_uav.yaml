# The UAV of Contego (Hasan, Mohan, Pellizzoni and Bobba), with the Tripwire checks measured on it.
#
# All execution times are from github.com/mnwrhsn/contego, for a BeagleBone Black. A real-time
# task's WCET is ten times its measured maximum, as the authors take it; a check's is its longest
# measured scan. The checks' periods, their order and the attacks are illustrative.
format: 1
name: Contego UAV with Tripwire
tick: 1ns

realtime_tasks:
  - {name: ahrs, wcet: 1.85678ms, period: 1s, deadline: 800ms}
  - {name: flightcontrol, wcet: 10.4368ms, period: 5s, deadline: 4s}
  - {name: telemetry, wcet: 415.60318ms, period: 10s, deadline: 8s}

# Tripwire checks its own binary before it is trusted with the rest.
security_tasks:
  - {name: ids_bin, wcet: 3.97536s, desired_period: 30s, max_period: 300s, weight: 2}
  - {name: fs_bin, wcet: 4.031472s, desired_period: 30s, max_period: 300s, weight: 2, after: [ids_bin]}
  - {name: fs_lib, wcet: 2.670162s, desired_period: 30s, max_period: 300s, weight: 2, after: [ids_bin]}
  - {name: ker, wcet: 4.003707s, desired_period: 30s, max_period: 300s, weight: 2, after: [ids_bin]}
  - {name: conf, wcet: 3.845017s, desired_period: 60s, max_period: 600s, weight: 1, after: [ids_bin]}

optimize: {margin: 10%, max_load: 90%, period_step: 1s}

attacks:
  - {name: trojan_binary, at: 47s, detected_by: [fs_bin]}
  - {name: changed_config, at: random, count: 10000, detected_by: [conf]}

simulation: {horizon: 10min}
