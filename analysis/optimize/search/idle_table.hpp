#pragma once

#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "analysis/response_time/request_bound.hpp"

namespace vigil {

/// `Workload::time_to_serve` as a look-up, for searches that ask it millions of times. It lists the
/// idle stretches that follow the critical instant, as far as they have been asked for.
class IdleTable {
 public:
  explicit IdleTable(Workload above);

  /// Any time past `give_up` will do if the true one is.
  Duration time_to_serve(Duration work, Duration give_up, Effort& effort);

 private:
  using NextRelease = std::pair<Duration, std::size_t>;

  void take_next_release();

  Workload above_;
  bool is_periodic_ = true;  ///< Only such streams can be listed.
  std::priority_queue<NextRelease, std::vector<NextRelease>, std::greater<>> releases_;
  std::size_t releases_taken_ = 0;
  Duration released_;
  /// At the end of each idle stretch: the idle time so far, and the work before it.
  std::vector<Duration> idle_{Duration{}};
  std::vector<Duration> busy_{Duration{}};
};

}  // namespace vigil
