<?xml version="1.0" ?>
<simulation cycles_per_ms="1000" duration="40000" etm="wcet">
  <sched class="simso.schedulers.FP" overhead="0" overhead_activate="0" overhead_terminate="0"/>
  <caches memory_access_time="100"/>
  <processors>
    <processor id="1" name="main" cl_overhead="0" cs_overhead="0" speed="1.0"/>
  </processors>
  <tasks>
    <field name="priority" type="int"/>
    <task id="1" name="pump" task_type="Periodic" WCET="0.3" period="4.0" deadline="3.5" activationDate="1" priority="1" abort_on_miss="no" list_activation_dates="" preemption_cost="0"/>
    <task id="2" name="valve &amp; seal" task_type="Sporadic" WCET="1.25" period="10" deadline="10" activationDate="0" priority="5" list_activation_dates="22.5, 2"/>
  </tasks>
</simulation>
