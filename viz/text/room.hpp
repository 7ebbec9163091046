#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/text/table.hpp"

// How much room a plan has: its load, and how far execution times can grow.
namespace vigil {

/// With less room, ordinary errors in measured execution times void the verdict.
bool has_little_room(const Margins& margins);
/// Linux keeps 5% of each second from real-time threads (`sched_rt_runtime_us`).
bool exceeds_linux_limit(const Margins& margins);

inline constexpr std::string_view little_room_caution =
    "under 1% of room, so a small error in one execution time can void the verdict. Set "
    "`optimize.margin`, to 10% for instance, and plan again";
inline constexpr std::string_view high_load_caution =
    "a load above 95%, where Linux by default stops every real-time thread. Set "
    "`optimize.max_load`, to 90% for instance, and plan again";

/// One of these cautions, for some of several plans.
Text caution_about(const std::vector<std::string>& plans, std::string_view caution);

/// For a table: "10.2%", or "-" for a plan that is not schedulable.
Text wcet_margin_cell(const Margins& margins);

/// The load and the margin of a plan, and any cautions about them.
std::vector<Text> room_lines(const Results& results);

inline constexpr std::string_view room_table_title = "Room for each task, if nothing else changes";
/// The least room first. Empty unless the largest wcets were asked for.
std::vector<TaskId> tasks_by_room(const Results& results);
/// A row for each of those.
Table room_table(const Results& results);

}  // namespace vigil
