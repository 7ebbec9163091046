#include "analysis/optimize/search/idle_table.hpp"

#include <algorithm>

namespace vigil {

IdleTable::IdleTable(Workload above) : above_(std::move(above)) {
  for (std::size_t i = 0; i < above_.streams().size(); ++i) {
    const JobStream& stream = above_.streams()[i];
    is_periodic_ = is_periodic_ && stream.total == endless;
    released_ = sum(released_, stream.request_bound(1_ticks));
    releases_.emplace(stream.period - stream.jitter % stream.period, i);
  }
}

void IdleTable::take_next_release() {
  const auto [time, index] = releases_.top();
  if (time - released_ > idle_.back()) {
    idle_.push_back(time - released_);
    busy_.push_back(released_);
  }
  const JobStream& stream = above_.streams()[index];
  released_ = sum(released_, stream.cost);
  releases_.pop();
  releases_.emplace(sum(time, stream.period), index);
  ++releases_taken_;
}

Duration IdleTable::time_to_serve(Duration work, Duration give_up, Effort& effort) {
  constexpr std::size_t most_releases = 2'000'000;
  if (releases_.empty()) return work;
  if (!is_periodic_) return above_.time_to_serve(work, effort, {}, give_up);
  while (idle_.back() < work) {
    if (sum(work, released_) > give_up) return sum(work, released_);
    if (releases_taken_ == most_releases) return above_.time_to_serve(work, effort, {}, give_up);
    take_next_release();
  }
  // A search without branches: which half holds the answer cannot be predicted.
  std::size_t first = 0;
  for (std::size_t count = idle_.size(); count > 1;) {
    const std::size_t half = count / 2;
    first += idle_[first + half - 1] < work ? half : 0;
    count -= half;
  }
  return work + busy_[first];
}

}  // namespace vigil
