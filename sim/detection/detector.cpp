#include "sim/detection/detector.hpp"

#include <algorithm>

#include "sim/engines/instants.hpp"

namespace vigil {

std::vector<Decimal> scan_positions(const Plan& plan) {
  std::vector<Decimal> positions{Decimal{}};
  for (const PlannedAttack& attack : plan.attacks) {
    if (attack.position != Decimal{}) positions.push_back(attack.position);
  }
  std::sort(positions.begin(), positions.end());
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return positions;
}

std::size_t position_index(const std::vector<Decimal>& positions, const PlannedAttack& attack) {
  return std::lower_bound(positions.begin(), positions.end(), attack.position) - positions.begin();
}

std::vector<bool> detectors_of(const Plan& plan, const PlannedAttack& attack) {
  std::vector<bool> detectors(plan.first_check(), false);
  detectors.resize(plan.task_count(), attack.detected_by.empty());
  for (const TaskId check : attack.detected_by) detectors[check] = true;
  return detectors;
}

bool can_overrun(const Plan& plan, TaskId task) {
  return std::any_of(plan.attacks.begin(), plan.attacks.end(), [&](const PlannedAttack& attack) {
    return attack.overrun && attack.overrun->task == task;
  });
}

Detector::Detector(const Plan& plan, const AttackTimes& times, ScanListener* scans)
    : plan_(&plan),
      scans_(scans),
      first_check_(plan.first_check()),
      positions_(scan_positions(plan)),
      looks_(plan.check_order.size()),
      reports_(plan.attacks.size()) {
  std::vector<std::pair<Instant, std::size_t>> starts;
  for (std::size_t attack = 0; attack < times.size(); ++attack) {
    if (const auto at = times[attack]) starts.emplace_back(*at, attack);
  }
  std::sort(starts.rbegin(), starts.rend());  // So that each is placed at the back.
  for (const auto& [at, attack] : starts) place(attack, at);
}

void Detector::place(std::size_t attack, Instant at) {
  const PlannedAttack& given = plan_->attacks[attack];
  const Interval in_place{at, given.duration ? saturating_add(at, *given.duration) : end_of_time};
  const auto later = [at](const Placed& other) { return other.in_place.start >= at; };
  unreported_.insert(
      std::partition_point(unreported_.begin(), unreported_.end(), later),
      {attack, in_place, position_index(positions_, given), detectors_of(*plan_, given)});
  if (given.overrun) {
    overruns_.push_back({attack, in_place, given.overrun->task, given.overrun->wcet});
  }
  for (const TaskId check : given.disables) disabled_.push_back({attack, in_place, check});
}

std::optional<Duration> Detector::overrun(TaskId task, Instant released) const {
  std::optional<Duration> longest;
  for (const Effect& effect : overruns_) {
    if (effect.task != task || !effect.in_place.contains(released)) continue;
    longest = std::max(longest.value_or(effect.wcet), effect.wcet);
  }
  return longest;
}

void Detector::look(TaskId task, Instant tick) {
  std::vector<Look>& looks = looks_[task - first_check_];
  looks.push_back({task, looks.size(), tick, is_blind(task, tick)});
  if (scans_ != nullptr) scans_->on_look(looks.back());
}

void Detector::finish(TaskId task, Instant now) {
  const auto begun =
      std::partition_point(unreported_.begin(), unreported_.end(),
                           [now](const Placed& placed) { return placed.in_place.start >= now; });
  const auto settle = [&](const Placed& placed) {
    if (!has_seen(task, placed)) return !can_be_reported(placed, now);
    reports_[placed.attack] = AttackReport{now, task};
    has_reported_ = true;
    return true;
  };
  unreported_.erase(std::remove_if(begun, unreported_.end(), settle), unreported_.end());
  end_scan({task, now, true});
}

void Detector::drop(TaskId task, Instant now) {
  if (!looks_[task - first_check_].empty()) end_scan({task, now, false});
}

bool Detector::is_open(std::size_t attack, Instant now) const {
  return std::any_of(unreported_.begin(), unreported_.end(), [&](const Placed& placed) {
    return placed.attack == attack && can_be_reported(placed, now);
  });
}

bool Detector::is_blind(TaskId task, Instant tick) const {
  return std::any_of(disabled_.begin(), disabled_.end(), [&](const Effect& effect) {
    const std::optional<AttackReport>& report = reports_[effect.attack];
    return effect.task == task && effect.in_place.contains(tick) && !(report && report->at <= tick);
  });
}

bool Detector::has_seen(TaskId task, const Placed& placed) const {
  const std::vector<Look>& looks = looks_[task - first_check_];
  if (!placed.detectors[task] || looks.size() <= placed.position) return false;
  const Look& look = looks[placed.position];
  return !look.blind && placed.in_place.contains(look.tick);
}

bool Detector::can_be_reported(const Placed& placed, Instant now) const {
  if (now < placed.in_place.end) return true;
  for (std::size_t check = 0; check < looks_.size(); ++check) {
    if (has_seen(first_check_ + check, placed)) return true;
  }
  return false;
}

void Detector::end_scan(const ScanEnd& end) {
  looks_[end.task - first_check_].clear();
  if (scans_ != nullptr) scans_->on_scan_end(end);
}

}  // namespace vigil
