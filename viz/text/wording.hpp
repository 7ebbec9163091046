#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/results/results.hpp"
#include "scenarios/text/time_format.hpp"
#include "viz/text/table.hpp"

namespace vigil {

/// "1 job", "12,500 jobs".
std::string counted(std::int64_t count, const std::string& noun);
/// A count for a table, in the given tone unless it is zero.
Text count_cell(std::int64_t count, Tone unless_zero = Tone::plain);
std::string_view measure_in_words(Measure measure);
/// "a", "a and b", "a, b and c"; a long list is cut short.
std::string listed_names(const std::vector<std::string>& names);
std::string listed_tasks(const Plan& plan, const std::vector<TaskId>& tasks);
/// A share from 0 to 1, never rounded to 0% or 100% unless it is just that.
std::string percent(double share);
/// "12.5%".
std::string exact_percent(Decimal share);
/// "-" for a time that is absent.
std::string exact_or_dash(const TimeFormat& time, std::optional<Duration> value);
/// "sporadic, 2 ms every 10 ms, above logging".
std::string describe_server(const Scenario& scenario);
/// The value of `above` that puts a server directly above this task.
std::string above_word(const Scenario& scenario, TaskId task);
/// The names of the attacks that may go unreported for any length of time.
std::vector<std::string> attacks_without_bound(const Plan& plan, const Bounds& bounds);
/// `broken`: an attack voids a yes.
Text verdict_word(Verdict verdict, bool broken);
/// That a run went past one of Vigil's bounds, or past a limit of the user's.
Text describe_exceeded_bound(const TimeFormat& time, const Excess& excess);
Text describe_refuted_claim(const TimeFormat& time, const Excess& excess);

}  // namespace vigil
