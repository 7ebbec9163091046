#include "analysis/optimize/hasan2016/algorithm.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/optimize/hasan2016/grid_search.hpp"
#include "analysis/optimize/hasan2016/programs.hpp"

namespace vigil::paper {
namespace {

constexpr int default_passes = 100;
/// The paper's ε of 1e-16 is below what a double can tell apart.
constexpr double settled_share = 1e-8;

class Alternation {
 public:
  Alternation(const Model& model, ServerStep kind, const PaperOptions& options)
      : model_(model), kind_(kind), options_(options) {
    for (const Check& check : model.checks) {
      const double start =
          options.start_factor ? *options.start_factor * check.desired : check.longest;
      proposal_.periods.push_back(std::clamp(start, check.shortest, check.longest));
    }
  }

  Proposal run() && {
    log_periods("start");
    if (const Step<ServerChoice> first = server_step("start"); !first.solved()) {
      proposal_.periods.clear();
      proposal_.obstacles = why_no_server(first.termination);
    } else {
      const std::string reason = iterate();
      proposal_.notes.push_back(fmt::format("Algorithm 1 stopped {}.", reason));
    }
    return std::move(proposal_);
  }

 private:
  /// Returns why it stopped.
  std::string iterate() {
    const int passes = options_.iterations.value_or(default_passes);
    std::vector<double> objectives;
    for (int done = 0; done < passes; ++done) {
      const std::string pass = fmt::format("pass {}", done + 1);
      Step<Periods> step = solve_period_program(model_, *proposal_.server);
      if (!step.solved()) {
        proposal_.log.push_back(fmt::format("{}: no periods", pass));
        return fmt::format("in {}, keeping the {} periods: {}", pass,
                           done == 0 ? "starting" : "last", why_no_periods(step.termination));
      }
      proposal_.periods = std::move(step.value);
      log_periods(pass);
      if (model_.given_server) return "after one period step, since the server is given";
      if (!server_step(pass).solved()) {
        return fmt::format("in {}: no server suits the new periods, so it keeps the last one",
                           pass);
      }
      const double objective = period_objective(model_, proposal_.periods);
      const auto earlier = std::find_if(objectives.rbegin(), objectives.rend(), [&](double other) {
        return std::abs(objective / other - 1) < settled_share;
      });
      if (earlier != objectives.rend()) {
        return fmt::format(
            "in {}: the objective {}", pass,
            earlier == objectives.rbegin() ? "has settled" : "goes round in a cycle");
      }
      objectives.push_back(objective);
    }
    return fmt::format("at its limit of {} {}", passes, passes == 1 ? "pass" : "passes");
  }

  [[nodiscard]] Step<ServerChoice> choose_server() const {
    const Periods& periods = proposal_.periods;
    if (model_.given_server) return {gp::Termination::optimal, *model_.given_server};
    if (kind_ == ServerStep::grid_search) return search_grid(model_, periods, grid_for(model_));
    if (model_.realtime_count > 0) return solve_server_program(model_, periods);
    // With the processor to itself any period is as good, so take one whose floor binds nothing.
    double period = periods.front();
    for (const Check& check : model_.checks) period = std::min(period, check.shortest);
    period /= 10;
    return {gp::Termination::optimal, {model_.max_bandwidth * period, period}};
  }

  Step<ServerChoice> server_step(const std::string& when) {
    const Step<ServerChoice> step = choose_server();
    if (!step.solved()) {
      proposal_.log.push_back(fmt::format("{}: no server", when));
      return step;
    }
    const ServerChoice& server = proposal_.server.emplace(step.value);
    proposal_.log.push_back(
        fmt::format("{}: Q = {}, P = {}, Q/P = {:.4f}, 3P - 2Q = {}, utilisation bound {:.4f}",
                    when, model_.time.rounded(server.budget), model_.time.rounded(server.period),
                    server.budget / server.period, model_.time.rounded(server.period_floor()),
                    server.utilisation_bound(model_.checks.size())));
    return step;
  }

  void log_periods(const std::string& when) {
    std::vector<std::string> periods;
    for (const double period : proposal_.periods) periods.push_back(model_.time.rounded(period));
    proposal_.log.push_back(fmt::format("{}: T = ({}), objective {:.6g}", when,
                                        fmt::join(periods, ", "),
                                        period_objective(model_, proposal_.periods)));
  }

  [[nodiscard]] std::string why_no_periods(gp::Termination termination) const {
    if (termination != gp::Termination::infeasible) return "the period program did not converge";
    const ServerChoice& server = *proposal_.server;
    for (const Check& check : model_.checks) {
      if (check.longest >= server.period_floor()) continue;
      return fmt::format("the server needs periods of at least 3P - 2Q = {}, and {} allows {}{}",
                         model_.time.rounded(server.period_floor()), check.name,
                         model_.time.rounded(check.longest),
                         options_.start_factor || model_.given_server
                             ? ""
                             : " (the authors' scripts use --start-factor 2 --iterations 1)");
    }
    return fmt::format("the longest periods load the server by {:.4f}, over its bound of {:.4f}",
                       least_security_load(model_), server.utilisation_bound(model_.checks.size()));
  }

  [[nodiscard]] std::vector<std::string> why_no_server(gp::Termination termination) const {
    if (termination != gp::Termination::infeasible) {
      return {"The server step reached its limit of effort. Try the method exact."};
    }
    std::string servers = "No server";
    if (kind_ == ServerStep::grid_search) {
      servers += " with a period up to " + model_.time.exact(grid_for(model_).last);
    }
    return {fmt::format("{} meets the paper's supply bound for every check at its {} period.",
                        servers, options_.start_factor ? "starting" : "largest"),
            fmt::format("{}, or try the method exact, which needs no such bound.",
                        options_.start_factor ? "Raise the start factor" : "Allow longer periods")};
  }

  const Model& model_;
  ServerStep kind_;
  const PaperOptions& options_;
  Proposal proposal_;
};

}  // namespace

Proposal alternate(const Model& model, ServerStep kind, const PaperOptions& options) {
  return Alternation{model, kind, options}.run();
}

}  // namespace vigil::paper
