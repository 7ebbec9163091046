#include "viz/text/difference.hpp"

#include <string_view>
#include <variant>

#include <fmt/format.h>

namespace vigil {
namespace {

std::string slice_in_words(const Plan& plan, const std::optional<Slice>& slice) {
  if (!slice) return "no further slice";
  return fmt::format("job {} of '{}' from tick {} to {}", slice->job, plan.task(slice->task).name,
                     slice->start.ticks(), slice->end.ticks());
}

std::string owner_in_words(const Plan& plan, const StatisticDifference& difference) {
  using Owner = StatisticDifference::Owner;
  switch (difference.owner) {
    case Owner::run:
      return "the run";
    case Owner::task:
      return fmt::format("task '{}'", plan.task(difference.index).name);
    case Owner::attack:
      return fmt::format("attack '{}'", plan.attacks[difference.index].name);
  }
  return {};
}

struct StatisticWording {
  std::string_view for_record;

  std::string operator()(StatisticDifference::Absent) const { return "none"; }
  std::string operator()(StatisticDifference::Record) const { return std::string{for_record}; }
  std::string operator()(std::int64_t number) const { return fmt::format("{}", number); }
  std::string operator()(double number) const { return fmt::format("{}", number); }
  std::string operator()(Interval times) const {
    return fmt::format("{} to {}", times.start.ticks(), times.end.ticks());
  }
};

}  // namespace

DifferenceText describe_difference(const Plan& plan, const Difference& difference) {
  if (const auto* slice = std::get_if<SliceDifference>(&difference)) {
    return {fmt::format("slice {}", slice->number), slice_in_words(plan, slice->first),
            slice_in_words(plan, slice->second)};
  }
  const auto& statistic = std::get<StatisticDifference>(difference);
  return {fmt::format("{} of {}", statistic.field, owner_in_words(plan, statistic)),
          std::visit(StatisticWording{"some figures"}, statistic.first),
          std::visit(StatisticWording{"other figures"}, statistic.second)};
}

}  // namespace vigil
