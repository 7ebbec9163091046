#pragma once

#include "analysis/response_time/budget_history.hpp"

// A check's response time from one window that holds the real-time tasks too. In each of its ticks
// the processor does work that is counted, or the tick is lost to an empty budget. Nothing is
// carried in, and an escalation only changes the order of the work.
// docs/theory/assumed-response-times.md#lost-time
namespace vigil {

/// For a check that runs in normal mode. `above` is all work above the normal server. Any result
/// from `to_beat` up may be given as `endless`.
Duration response_time_by_lost_time(const TaskSet& tasks, const BudgetHistory& history,
                                    std::size_t place, const Workload& above, Duration to_beat,
                                    Effort& effort);

/// How long a check's last non-preemptive section takes after its first tick, whatever the budget
/// is. `endless` if it has none, or if tasks that an escalation has held up can preempt it.
Duration time_for_last_section_rest(const TaskSet& tasks, const AnalyzedTask& check,
                                    Effort& effort);

}  // namespace vigil
