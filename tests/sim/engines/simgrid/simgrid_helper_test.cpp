#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <future>
#include <iterator>
#include <sstream>
#include <thread>

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include "scenarios/base/errors.hpp"
#include "sim/engines/simgrid/engine.hpp"
#include "sim/engines/simgrid/helper_path.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/program.hpp"

namespace vigil {
namespace {

struct ProcessStatus {
  char state = 'X';
  pid_t parent = 0;
};

ProcessStatus status_of_process(const std::string& pid) {
  std::string line;
  std::getline(std::ifstream{"/proc/" + pid + "/stat"}, line);
  ProcessStatus status;
  if (line.empty()) return status;
  std::istringstream{line.substr(line.rfind(')') + 1)} >> status.state >> status.parent;
  return status;
}

/// 0 if it has none.
pid_t child_of_process(pid_t parent) {
  for (const auto& entry : std::filesystem::directory_iterator{"/proc"}) {
    const std::string name = entry.path().filename();
    if (status_of_process(name).parent == parent) return std::stoi(name);
  }
  return 0;
}

template <typename Condition>
bool comes_true(Condition condition) {
  for (int tries = 0; tries < 6000 && !condition(); ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds{10});
  }
  return condition();
}

bool comes_to_an_end(pid_t pid) {
  return comes_true([pid] {
    const char state = status_of_process(std::to_string(pid)).state;
    return state == 'X' || state == 'Z';
  });
}

/// Starts the real helper through a script that notes the process ids.
class SimgridHelper : public testing::Test {
 protected:
  void SetUp() override {
    use_script("echo $$ >> \"${0%/*}/pids\"; exec \"${0%/*}/real\" \"$@\"");
    sandbox_.write("pids", "");
    std::filesystem::create_symlink(std::filesystem::absolute(real_), sandbox_.path("real"));
  }
  void TearDown() override {
    ::unsetenv("VIGIL_SIMGRID");
    if (!named_.empty()) ::setenv("VIGIL_SIMGRID", named_.c_str(), 1);
  }

  void use_script(const std::string& script) {
    sandbox_.write("helper", "#!/bin/sh\n" + script + "\n");
    std::filesystem::permissions(sandbox_.path("helper"), std::filesystem::perms::owner_all);
    ::setenv("VIGIL_SIMGRID", sandbox_.path("helper").c_str(), 1);
  }

  [[nodiscard]] std::vector<pid_t> started() const {
    std::istringstream lines{sandbox_.read("pids")};
    return {std::istream_iterator<pid_t>{lines}, {}};
  }

  static std::int64_t jobs_until(std::int64_t horizon, const Progress& progress = {}) {
    const RunRequest request{.horizon = Duration{horizon}, .progress = progress};
    return run_simgrid(resolve(scenario_of({realtime("r", 1, 2)})), request).tasks[0].completed;
  }

  static std::string failure_of_endless_run(const Progress& progress = {}) {
    try {
      jobs_until(endless, progress);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  }

  static constexpr std::int64_t endless = std::int64_t{1} << 50;

 private:
  Sandbox sandbox_;
  std::filesystem::path real_ = simgrid_engine::find_helper();
  std::string named_ = std::getenv("VIGIL_SIMGRID") != nullptr ? real_ : "";
};

TEST_F(SimgridHelper, ServesManyRunsAndIsReplacedIfItDiesBetweenThem) {
  for (int run = 1; run <= 3; ++run) EXPECT_EQ(jobs_until(std::int64_t{2} * run), run);
  ASSERT_EQ(started().size(), 1);
  ASSERT_TRUE(comes_true([&] { return child_of_process(started()[0]) == 0; }));
  ::kill(started()[0], SIGKILL);
  ASSERT_TRUE(comes_to_an_end(started()[0]));
  EXPECT_EQ(jobs_until(8), 4);
  EXPECT_EQ(started().size(), 2);
}

TEST_F(SimgridHelper, ServesThreadsAndOutlivesThem) {
  std::vector<std::future<bool>> threads;
  for (std::int64_t jobs = 50; jobs < 53; ++jobs) {
    threads.push_back(std::async(std::launch::async, [jobs] {
      return jobs_until(2 * jobs) == jobs && jobs_until(4 * jobs) == 2 * jobs;
    }));
  }
  for (std::future<bool>& thread : threads) EXPECT_TRUE(thread.get());
  const std::size_t helpers = started().size();
  EXPECT_LE(helpers, 3);
  EXPECT_EQ(jobs_until(2), 1);
  EXPECT_EQ(started().size(), helpers);
}

TEST_F(SimgridHelper, IsStoppedIfItsCallerThrowsInMidRun) {
  EXPECT_EQ(failure_of_endless_run([](double) { throw InputError("disk full"); }), "disk full");
  EXPECT_TRUE(comes_to_an_end(started().at(0)));
  EXPECT_EQ(jobs_until(6), 3);
}

TEST_F(SimgridHelper, ItsDeathInMidRunIsAClearError) {
  for (const bool whole_helper : {true, false}) {
    pid_t worker = 0;
    const auto strike_once = [&](double) {
      if (worker != 0) return;
      worker = child_of_process(started().back());
      ASSERT_NE(worker, 0);
      ::kill(whole_helper ? started().back() : worker, whole_helper ? SIGKILL : SIGTERM);
    };
    EXPECT_THAT(failure_of_endless_run(strike_once),
                testing::HasSubstr(whole_helper ? "ended by signal 9" : "ended by signal 15"));
    EXPECT_TRUE(comes_to_an_end(worker));
  }
}

TEST_F(SimgridHelper, DiesWithItsParent) {
  const pid_t parent = ::fork();
  ASSERT_GE(parent, 0);
  if (parent == 0) std::_Exit(failure_of_endless_run().empty() ? 0 : 1);
  pid_t worker = 0;
  const bool under_way = comes_true(
      [&] { return !started().empty() && (worker = child_of_process(started()[0])) != 0; });
  ::kill(parent, SIGKILL);
  ::waitpid(parent, nullptr, 0);
  ASSERT_TRUE(under_way);
  EXPECT_TRUE(comes_to_an_end(started()[0]));
  EXPECT_TRUE(comes_to_an_end(worker));
}

TEST_F(SimgridHelper, AMissingBrokenOrForeignOneIsAClearError) {
  use_script("exit 127");
  EXPECT_THAT(failure_of_endless_run(), testing::HasSubstr("exited with status 127"));
  use_script("echo vigil-simgrid 0.0.1 >&0");
  EXPECT_THAT(failure_of_endless_run(), testing::HasSubstr("is not the SimGrid helper of Vigil"));
  ::setenv("VIGIL_SIMGRID", "/no/such/helper", 1);
  EXPECT_THAT(failure_of_endless_run(),
              testing::HasSubstr("VIGIL_SIMGRID is '/no/such/helper', which is not a program"));
}

}  // namespace
}  // namespace vigil
