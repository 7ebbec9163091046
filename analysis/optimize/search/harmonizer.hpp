#pragma once

#include <optional>
#include <vector>

#include "analysis/optimize/search/period_space.hpp"

namespace vigil {

enum class Toward { shorter, longer };

/// Turns any periods into near ones that keep `after` true: each a multiple of its predecessors'.
/// The searches can then move one period at a time, and the others follow.
class Harmonizer {
 public:
  Harmonizer(const Scenario& scenario, const PeriodSpace& space);

  [[nodiscard]] bool has_links() const { return has_links_; }
  [[nodiscard]] const std::vector<std::size_t>& predecessors(std::size_t check) const {
    return predecessors_[check];
  }
  [[nodiscard]] bool allows(const Periods& periods) const;
  /// Rounds the given way where the ranges leave the choice. Absent if it finds no such periods.
  [[nodiscard]] std::optional<Periods> harmonize(Periods wishes, Toward direction) const;

 private:
  [[nodiscard]] std::optional<Duration> choose(std::size_t check, Duration wish, Duration unit,
                                               Toward direction) const;
  [[nodiscard]] std::optional<Duration> suit_descendants(std::size_t check, Duration period,
                                                         Duration unit, Toward direction) const;

  const PeriodSpace& space_;
  bool has_links_ = false;
  std::vector<std::vector<std::size_t>> predecessors_;
  std::vector<std::vector<std::size_t>> descendants_;
  std::vector<std::size_t> depth_;  ///< The longest chain of predecessors.
};

}  // namespace vigil
