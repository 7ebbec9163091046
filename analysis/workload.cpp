#include "analysis/workload.hpp"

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

BigFraction exact_load(const std::vector<Stream>& streams) {
  BigFraction load;
  for (const Stream& stream : streams) {
    if (stream.total != endless) continue;
    load.numerator =
        load.numerator * stream.period.ticks() + load.denominator * stream.cost.ticks();
    load.denominator *= stream.period.ticks();
  }
  return load;
}

}  // namespace

Duration Stream::demand(Duration window) const {
  if (window == Duration{}) return {};
  if (window == endless || jitter == endless) return total;
  const std::int64_t later_jobs = (window - 1_ticks + jitter) / period;
  return std::min(total, saturated((Wide{later_jobs} + 1) * cost.ticks()));
}

Duration Stream::execution(Duration window) const {
  const Duration span = sum(window, jitter);
  if (span == endless) return window;
  return std::min({window, total, sum(times(span / period, cost), std::min(cost, span % period))});
}

void Workload::add(const Stream& stream) {
  if (stream.total == endless) {
    // Past twice the full load, nothing more needs to be known.
    load_floor_ = std::min(2 * full_load,
                           load_floor_ + stream.cost.ticks() * full_load / stream.period.ticks());
    ++load_error_;
    for (Stream& same : streams_) {
      if (same.period == stream.period && same.jitter == stream.jitter && same.total == endless) {
        same.cost = sum(same.cost, stream.cost);
        return;
      }
    }
  }
  streams_.push_back(stream);
}

Duration Workload::demand(Duration window, Effort& effort) const {
  effort.spend(streams_.size() + 1);
  Wide total = 0;
  for (const Stream& stream : streams_) total += stream.demand(window).ticks();
  return saturated(total);
}

Duration Workload::time_for(Duration work, Effort& effort, Duration at_least,
                            Duration give_up) const {
  constexpr std::size_t set_up_terms = 8;
  effort.spend(set_up_terms);
  if (work == Duration{} || streams_.empty()) return work;
  if (load_floor_ + load_error_ >= full_load && load_versus_full({}) >= 0) return endless;
  // Demand never falls below load · t. Starting there saves most of the steps near full load.
  Duration time =
      std::max(at_least, saturated(work.ticks() * full_load / (full_load - load_floor_)));
  while (time <= give_up && time != endless) {
    const Duration needed = sum(work, demand(time, effort));
    if (needed <= time) break;
    time = needed;
  }
  return time;
}

Duration Workload::cycle() const {
  Duration cycle = 1_ticks;
  for (const Stream& stream : streams_) {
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
