#include "sim/detection/samples.hpp"

#include <algorithm>

#include "sim/engines/instants.hpp"

namespace vigil {

void SampleTally::add(const AttackOutcome& sample) {
  if (!sample.report) {
    first_undetected_ = std::min(first_undetected_.value_or(sample.at), sample.at);
    return;
  }
  latencies_.add({sample.at, sample.at + 1_ticks}, sample.report->at);
  if (!slowest_ || sample.is_worse_than(*slowest_, horizon_)) slowest_ = sample;
}

SampledAttacks& SampleTally::write(AttackResult& result) const {
  SampledAttacks& samples = result.samples.emplace();
  samples.count = attack_->count;
  samples.latency = latencies_.statistics();
  samples.undetected = samples.count - (samples.latency ? samples.latency->count : 0);
  if (slowest_) slowest_->write(result);
  if (first_undetected_) {
    const AttackOutcome unseen{*first_undetected_};
    const Duration age = std::max(horizon_ - unseen.at.since_start(), Duration{});
    samples.max_undetected_age = std::min(age, attack_->duration.value_or(age));
    const bool slipped_through = attack_->duration && *attack_->duration <= age;
    if (!slowest_ || slipped_through || unseen.is_worse_than(*slowest_, horizon_)) {
      unseen.write(result);
    }
  }
  return samples;
}

void PassiveSamples::end_round() {
  on_missed({close_round().covered_until, end_of_time});
  tally_.end_round();
}

void PassiveSamples::on_detected(Interval starts, AttackReport report) {
  for (std::int64_t i = times_.count_before(starts.start); i < times_.count(); ++i) {
    const Instant at = times_[i];
    if (at >= starts.end) break;
    tally_.add({at, report});
  }
}

void PassiveSamples::on_missed(Interval starts) {
  const std::int64_t first = times_.count_before(starts.start);
  if (first < times_.count() && times_[first] < starts.end) tally_.add({times_[first]});
}

}  // namespace vigil
