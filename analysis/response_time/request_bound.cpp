#include "analysis/response_time/request_bound.hpp"

#include <algorithm>
#include <cassert>

#include <boost/multiprecision/cpp_int.hpp>

namespace vigil {
namespace {

constexpr Wide full_load = Wide{1} << 62U;

using BigInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

struct BigFraction {
  BigInteger numerator = 0;
  BigInteger denominator = 1;
};

BigFraction exact_load(const std::vector<JobStream>& streams) {
  BigFraction load;
  for (const JobStream& stream : streams) {
    if (stream.total != endless) continue;
    load.numerator =
        load.numerator * stream.period.ticks() + load.denominator * stream.cost.ticks();
    load.denominator *= stream.period.ticks();
  }
  return load;
}

Wide load_rounded_down(const JobStream& stream) {
  return stream.cost.ticks() * full_load / stream.period.ticks();
}

/// Streams that repeat for ever in the same rhythm are kept as one.
bool can_merge(const JobStream& a, const JobStream& b) {
  return a.period == b.period && a.jitter == b.jitter && a.total == endless && b.total == endless;
}

/// How many jobs can follow one within `span`: the inverse of `JobStream::min_distance`.
Wide later_listed_jobs(const std::vector<Duration>& distances, Duration span) {
  const auto beyond = std::upper_bound(distances.begin(), distances.end(), span % distances.back());
  return Wide{span / distances.back()} * (std::ssize(distances) - 1) +
         (beyond - distances.begin() - 1);
}

}  // namespace

Wide JobStream::jobs_within(Duration span) const {
  return 1 + (min_distances ? later_listed_jobs(*min_distances, span) : Wide{span / period});
}

Duration JobStream::request_bound(Duration window) const {
  if (window == Duration{}) return {};
  if (window == endless || jitter == endless) return total;
  return std::min(total, saturated(jobs_within(window - 1_ticks + jitter) * cost.ticks()));
}

Duration JobStream::request_bound_in_two_windows(Duration length) const {
  // A periodic stream starts afresh in the second window: one more job, and its jitter again.
  const JobStream periodic{cost, period, jitter};
  const Duration afresh =
      sum(periodic.request_bound(length), cost, periodic.request_bound(1_ticks));
  return total == endless ? afresh : std::min({afresh, total, times(2, request_bound(length))});
}

Duration JobStream::max_execution(Duration window) const {
  const Duration span = sum(window, jitter);
  if (span == endless) return window;
  return std::min({window, total, sum(times(span / period, cost), std::min(cost, span % period))});
}

void Workload::add(const JobStream& stream) {
  if (stream.total == endless) {
    // Past twice the full load, nothing more needs to be known.
    load_floor_ = std::min(2 * full_load, load_floor_ + load_rounded_down(stream));
    ++load_error_;
    for (JobStream& same : streams_) {
      if (can_merge(same, stream)) {
        same.cost = sum(same.cost, stream.cost);
        return;
      }
    }
  }
  streams_.push_back(stream);
}

Workload Workload::without(const JobStream& stream) const {
  Workload rest = *this;
  const auto holder =
      std::find_if(rest.streams_.begin(), rest.streams_.end(), [&](const JobStream& other) {
        return stream.total == endless ? can_merge(other, stream) : other == stream;
      });
  assert(holder != rest.streams_.end() && holder->cost >= stream.cost);
  if (stream.total == endless) {
    rest.load_floor_ -= load_rounded_down(stream);
    --rest.load_error_;
  }
  if ((holder->cost -= stream.cost) == Duration{}) rest.streams_.erase(holder);
  return rest;
}

Duration Workload::request_bound(Duration window, Effort& effort) const {
  effort.spend(streams_.size() + 1);
  Wide total = 0;
  for (const JobStream& stream : streams_) total += stream.request_bound(window).ticks();
  return saturated(total);
}

Duration Workload::time_to_serve(Duration work, Effort& effort, Duration at_least,
                                 Duration give_up) const {
  constexpr std::size_t set_up_terms = 8;
  effort.spend(set_up_terms);
  if (work == Duration{} || streams_.empty()) return work;
  if (load_floor_ + load_error_ >= full_load && load_versus_full({}) >= 0) return endless;
  // Demand never falls below load · t. Starting there saves most of the steps near full load.
  Duration time =
      std::max(at_least, saturated(work.ticks() * full_load / (full_load - load_floor_)));
  while (time <= give_up && time != endless) {
    const Duration needed = sum(work, request_bound(time, effort));
    if (needed <= time) break;
    time = needed;
  }
  return time;
}

Duration Workload::cycle() const {
  Duration cycle = 1_ticks;
  for (const JobStream& stream : streams_) {
    if (stream.total != endless) return endless;
    cycle = common_multiple(cycle, stream.period);
  }
  return cycle;
}

std::strong_ordering Workload::load_versus_full(const Workload& others, Duration stretch,
                                                Duration of) const {
  const auto stretched = [&](Wide load) { return load * stretch.ticks() / of.ticks(); };
  if (stretched(load_floor_) + others.load_floor_ > full_load) return std::strong_ordering::greater;
  if (stretched(load_floor_ + load_error_) + 1 + others.load_floor_ + others.load_error_ <
      full_load) {
    return std::strong_ordering::less;
  }
  const BigFraction own = exact_load(streams_);
  const BigFraction other = exact_load(others.streams_);
  const BigInteger used = own.numerator * stretch.ticks() * other.denominator;
  const BigInteger free = (other.denominator - other.numerator) * own.denominator * of.ticks();
  return used.compare(free) <=> 0;
}

}  // namespace vigil
