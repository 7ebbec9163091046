# ArduCopter's scheduler table, with five Tripwire checks added.
#
# Real-time tasks: the table in ArduPilot's ArduCopter/Copter.cpp (a public copy; revision
# unknown). Its times are the budgets of a cooperative scheduler, not measured WCETs, and its
# fast-loop entries have none and are left out, so the real load is above the 0.62 here.
#
# Checks: the longest Tripwire scans measured on a BeagleBone Black, from BBB_Traces/ in
# github.com/mnwrhsn/contego. Weights follow the High and Medium of Hasan et al. (RTSS 2016).
# The periods, the cost of a context switch, the attacks and the pairing with ArduCopter are
# illustrative.
format: 1
name: ArduCopter with Tripwire
context_switch: 2us

realtime_tasks:
  - {name: rc_loop, wcet: 130us, rate: 250Hz}
  - {name: throttle_loop, wcet: 75us, rate: 50Hz}
  - {name: fence_check, wcet: 100us, rate: 25Hz}
  - {name: gps, wcet: 200us, rate: 50Hz}
  - {name: optflow, wcet: 160us, rate: 200Hz}
  - {name: update_batt_compass, wcet: 120us, rate: 10Hz}
  - {name: read_aux_all, wcet: 50us, rate: 10Hz}
  - {name: toy_mode, wcet: 50us, rate: 10Hz}
  - {name: auto_disarm_check, wcet: 50us, rate: 10Hz}
  - {name: auto_trim_run, wcet: 75us, rate: 10Hz}
  - {name: read_rangefinder, wcet: 100us, rate: 20Hz}
  - {name: proximity, wcet: 50us, rate: 200Hz}
  - {name: beacon, wcet: 50us, rate: 400Hz}
  - {name: update_altitude, wcet: 100us, rate: 10Hz}
  - {name: run_nav_updates, wcet: 100us, rate: 50Hz}
  - {name: update_throttle_hover, wcet: 90us, rate: 100Hz}
  - {name: smartrtl_save_position, wcet: 100us, rate: 3Hz}
  - {name: sprayer, wcet: 90us, rate: 3Hz}
  - {name: three_hz_loop, wcet: 75us, rate: 3Hz}
  - {name: servo_relay_events, wcet: 75us, rate: 50Hz}
  - {name: update_precland, wcet: 50us, rate: 400Hz}
  - {name: one_hz_loop, wcet: 100us, rate: 1Hz}
  - {name: ekf_check, wcet: 75us, rate: 10Hz}
  - {name: check_vibration, wcet: 50us, rate: 10Hz}
  - {name: gpsglitch_check, wcet: 50us, rate: 10Hz}
  - {name: takeoff_check, wcet: 50us, rate: 50Hz}
  - {name: landinggear_update, wcet: 75us, rate: 10Hz}
  - {name: standby_update, wcet: 75us, rate: 100Hz}
  - {name: lost_vehicle_check, wcet: 50us, rate: 10Hz}
  - {name: gcs_update_receive, wcet: 180us, rate: 400Hz}
  - {name: gcs_update_send, wcet: 550us, rate: 400Hz}
  - {name: mount, wcet: 75us, rate: 50Hz}
  - {name: camera, wcet: 75us, rate: 50Hz}
  - {name: ten_hz_logging_loop, wcet: 350us, rate: 10Hz}
  - {name: twentyfive_hz_logging, wcet: 110us, rate: 25Hz}
  - {name: logger_periodic_tasks, wcet: 300us, rate: 400Hz}
  - {name: ins_periodic, wcet: 50us, rate: 400Hz}
  - {name: scheduler_update_logging, wcet: 75us, rate: 0.1Hz}
  - {name: temp_calibration, wcet: 100us, rate: 10Hz}
  - {name: avoidance_adsb_update, wcet: 100us, rate: 10Hz}
  - {name: afs_fs_check, wcet: 100us, rate: 10Hz}
  - {name: terrain_update, wcet: 100us, rate: 10Hz}
  - {name: winch, wcet: 50us, rate: 50Hz}
  - {name: button, wcet: 100us, rate: 5Hz}

# Without max_latency, the best sum would leave one of the important checks at its largest period.
security_tasks:
  - {name: ids_bin, wcet: 3.97536s, desired_period: 30s, max_period: 300s, weight: 2, max_latency: 180s}
  - {name: fs_bin, wcet: 4.031472s, desired_period: 30s, max_period: 300s, weight: 2, max_latency: 180s}
  - {name: fs_lib, wcet: 2.670162s, desired_period: 30s, max_period: 300s, weight: 2, max_latency: 180s}
  - {name: ker, wcet: 4.003707s, desired_period: 30s, max_period: 300s, weight: 2, max_latency: 180s}
  - {name: conf, wcet: 3.845017s, desired_period: 60s, max_period: 600s, weight: 1}

optimize: {margin: 10%, max_load: 90%, period_step: 1s}

attacks:
  - {name: trojan_binary, at: 75s, detected_by: [fs_bin]}
  - {name: patched_library, at: 130s, position: 0.5, detected_by: [fs_lib]}
  - {name: changed_config, at: 200s, detected_by: [conf]}
  - {name: rootkit, at: worst, detected_by: [ker]}

simulation: {horizon: 30min}
