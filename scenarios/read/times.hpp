#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/document/fields.hpp"
#include "scenarios/text/time_parse.hpp"

namespace vigil {

/// The safe side for a time that is not whole ticks.
enum class Safe {
  up,            ///< Work, and whatever else delays a job.
  down,          ///< Offsets and claims, which may become 0.
  down_to_one,   ///< Least work: it stays at least one tick.
  down_or_fail,  ///< Periods, deadlines and budgets: below one tick there is no safe value.
};

/// Reads the times of one file, and keeps count of those that it rounded.
class TimeReader {
 public:
  explicit TimeReader(TimeParser parser) : parser_(std::move(parser)) {}

  Duration read(const Fields& fields, const Node& value, std::string_view key, Safe side);
  std::optional<Duration> get(const Fields& fields, std::string_view key, Safe side);
  Duration need(const Fields& fields, std::string_view key, Safe side);
  std::vector<Duration> list(const Fields& fields, std::string_view key, Safe side);
  Duration period_of_rate(const Fields& fields, const Node& rate);

  /// One note for all that was rounded.
  void add_note(std::vector<std::string>& notes) const;

 private:
  Duration accept(const Fields& fields, const Node& value, std::string_view key, Safe side,
                  ParsedTime parsed);

  TimeParser parser_;
  std::size_t rounded_ = 0;
  std::string first_rounded_;
};

}  // namespace vigil
