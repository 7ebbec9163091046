#include "viz/chart/attack_marks.hpp"

#include <algorithm>

#include "scenarios/time_format.hpp"
#include "viz/markup.hpp"

namespace vigil {
namespace {

std::string attack_outcome(const Attack& attack, const AttackResult& result,
                           const Findings& findings) {
  const TimeFormat time{findings.scenario.tick_ns};
  if (result.at.since_start() >= findings.run->horizon) return "begins after the run";
  std::string outcome = "not detected";
  if (result.detected_at) outcome = "detected after " + time.rounded(*result.latency());
  if (result.samples) return outcome + " (worst of " + grouped(result.samples->count) + ")";
  if (attack.timing != AttackTiming::worst) return outcome;
  return outcome + (result.searched ? " (worst found)" : " (worst case)");
}

}  // namespace

Interval AttackMark::extent() const { return {at, std::max(unseen.end, gone_at.value_or(at))}; }

Interval AttackMark::blinding() const {
  return {at, std::min(unseen.end, gone_at.value_or(unseen.end))};
}

std::vector<AttackMark> attack_marks(const Findings& findings) {
  std::vector<AttackMark> marks;
  for (std::size_t i = 0; i < findings.run->attacks.size(); ++i) {
    const Attack& attack = findings.scenario.attacks[i];
    const AttackResult& result = findings.run->attacks[i];
    AttackMark mark{
        .name = attack.name, .at = result.at, .outcome = attack_outcome(attack, result, findings)};
    const Instant horizon = std::max(result.at, Instant{} + findings.run->horizon);
    if (attack.duration) mark.gone_at = result.at + std::min(*attack.duration, horizon - result.at);
    mark.detected_at = result.detected_at;
    mark.detected_by = result.detected_by;
    mark.unseen = {result.at, result.detected_at.value_or(mark.gone_at.value_or(horizon))};
    for (const std::string& name : attack.disables)
      mark.blinds.push_back(findings.scenario.find_task(name).value());
    marks.push_back(std::move(mark));
  }
  return marks;
}

}  // namespace vigil
