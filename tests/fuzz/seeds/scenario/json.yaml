{"name": "\ud83d\ude00", "realtime_tasks": [{"name": "a", "wcet": "1ms", "period": "2ms"}]}
