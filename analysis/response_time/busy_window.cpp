#include "analysis/response_time/busy_window.hpp"

#include <cassert>

namespace vigil {
namespace {

/// Fills in `response` as it goes, so that lateness is known even if the effort runs out.
void examine_jobs(const BusyWindow& window, bool only_if_met, ResponseTime& response) {
  const JobStream& own = window.own;
  // The first job is released as the window opens, after its full jitter, and the rest on time.
  const auto nominal_release = [&](std::int64_t job) {
    return own.min_distance(job) - own.jitter.ticks();
  };
  const auto after_release = [&](std::int64_t job, Duration time) {
    return saturated(std::max<Wide>(0, nominal_release(job) + time.ticks()));
  };
  const std::int64_t jobs =
      std::min(window.cycle == endless ? endless.ticks() : window.cycle / own.period,
               own.total == endless ? endless.ticks() : own.total / own.cost);
  Duration worst;
  Duration finish;
  std::int64_t stride = 1;
  for (std::int64_t job = 0; job < jobs;) {
    stride = std::min(stride, jobs - job);
    if (stride > 1) {
      // If a later job is done by the time that this one would set a record, so are all between.
      const Duration record = after_release(job, worst);
      const Duration later = window.finish(times(job + stride, own.cost), finish, record);
      if (later > record || later == endless) {
        stride /= 2;
        continue;
      }
      finish = later;
    } else {
      const Duration work = times(job + 1, own.cost);
      const Duration due = after_release(job, window.deadline);
      const FinishTime& job_finish =
          window.non_preemptive_finish ? window.non_preemptive_finish : window.finish;
      Duration end = job_finish(work, finish, due);
      if (end > due) {
        response.late = true;
        if (only_if_met) return;
        end = job_finish(work, window.non_preemptive_finish ? finish : end, endless);
      }
      finish = window.non_preemptive_finish ? window.finish(work, finish, endless) : end;
      if (finish == endless) {
        response.late = true;
        return;
      }
      worst = std::max(worst, saturated(end.ticks() - nominal_release(job)));
    }
    assert(finish != endless && finish >= own.cost);
    job += stride;
    if (finish.ticks() <= nominal_release(job)) break;
    stride = std::min(stride, max_ticks / 2) * 2;
  }
  response.bound = worst;
}

}  // namespace

bool FixedPointSearch::attempt(const std::function<void()>& work) {
  const std::int64_t share = left_ / 4;
  effort_ = Effort{share};
  bool done = true;
  try {
    work();
  } catch (const EffortSpent&) {
    done = false;
  }
  left_ -= share - std::max<std::int64_t>(effort_.left(), 0);
  return done;
}

ResponseTime FixedPointSearch::worst_response(const BusyWindow& window) {
  ResponseTime response{.late = false};
  if (!attempt([&] { examine_jobs(window, only_if_met_, response); })) response.stopped = true;
  return response;
}

}  // namespace vigil
