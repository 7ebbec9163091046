#include <gmock/gmock.h>

#include "scenarios/base/errors.hpp"
#include "tests/support/builders.hpp"
#include "tests/viz/fixtures.hpp"

namespace vigil {
namespace {

Scenario two_task_plan() {
  Scenario plan = scenario_of({realtime("high", 2, 5), realtime("=low,er", 4, 20)});
  plan.horizon = 12_ticks;
  return plan;
}

TEST(CsvTrace, HasARowForEachSliceAndNoneForIdleTime) {
  EXPECT_EQ(trace_of(two_task_plan(), TraceFormat::csv).text,
            "start,end,task,job\n"
            "0,2,high,0\n"
            "2,5,\"'=low,er\",0\n"
            "5,7,high,1\n"
            "7,8,\"'=low,er\",0\n"
            "10,12,high,2\n");
}

TEST(CsvTrace, CutsSlicesAtTheWindow) {
  EXPECT_EQ(trace_of(two_task_plan(), TraceFormat::csv, {Instant{2}, Instant{6}}).text,
            "start,end,task,job\n"
            "2,5,\"'=low,er\",0\n"
            "5,6,high,1\n");
}

TEST(CsvTrace, HasRowsForHoldsAndWaitsIfThePlanHasResources) {
  EXPECT_EQ(trace_of(inversion_plan("=b,us"), TraceFormat::csv, {Instant{2}, Instant{15}}).text,
            "start,end,task,job,kind,resource\n"
            "2,3,high,0,slice,\n"
            "3,4,low,0,slice,\n"
            "4,14,medium,0,slice,\n"
            "14,15,low,0,slice,\n"
            "2,15,low,0,hold,\"'=b,us\"\n"
            "3,15,high,0,wait,\"'=b,us\"\n");
}

TEST(CsvTrace, OrdersRowsByTheirEndsHoweverTheEngineInterleavesThem) {
  const auto send = [](Observer& trace) {
    trace.on_wait({Instant{1}, Instant{3}, 0});
    trace.on_hold({Instant{0}, Instant{3}, 2});
    trace.on_slice({Instant{0}, Instant{3}, 2});
    trace.on_slice({Instant{3}, Instant{5}, 0});
  };
  EXPECT_EQ(trace_of_events(inversion_plan(), TraceFormat::csv, send),
            "start,end,task,job,kind,resource\n"
            "0,3,low,0,slice,\n"
            "0,3,low,0,hold,bus\n"
            "1,3,high,0,wait,bus\n"
            "3,5,high,0,slice,\n");
}

TEST(CsvTrace, LosesNoWaitOfASliceThatOutlastsItsQueue) {
  Scenario plan = inversion_plan();
  plan.horizon = 150'000_ticks;
  const auto send = [](Observer& trace) {
    for (std::int64_t t = 0; t < 150'000; ++t) trace.on_wait({Instant{t}, Instant{t + 1}, 0, t});
    trace.on_slice({Instant{0}, Instant{150'000}, 2});
  };
  EXPECT_EQ(std::ranges::count(trace_of_events(plan, TraceFormat::csv, send), '\n'), 150'002);
}

TEST(CsvTrace, LosesNothingWhenItsBufferFills) {
  Scenario plan = scenario_of({realtime("a", 1, 3), realtime(std::string(70'000, 'b'), 1, 30'000)});
  plan.horizon = 90'000_ticks;
  const Traced traced = trace_of(plan, TraceFormat::csv);
  std::string expected = "start,end,task,job\n";
  for (const Slice& slice : traced.events.slices) {
    expected += std::to_string(slice.start.ticks()) + ',' + std::to_string(slice.end.ticks()) +
                ',' + plan.task(slice.task).name + ',' + std::to_string(slice.job) + '\n';
  }
  EXPECT_TRUE(traced.text == expected);
}

TEST(TraceRequest, TakesItsFormatFromTheEnding) {
  EXPECT_EQ(trace_format("out/run.CSV"), TraceFormat::csv);
  EXPECT_EQ(trace_format("run.json"), TraceFormat::perfetto);
  EXPECT_EQ(trace_format("run.paje"), TraceFormat::paje);
  EXPECT_EQ(trace_format("a.csv.svg"), TraceFormat::svg);
  EXPECT_THAT([] { trace_format("run.png"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(".paje")));
}

TEST(TraceRequest, NeedsATickOfTheRun) {
  const Scenario plan = two_task_plan();
  EXPECT_EQ(traced_window(resolve(plan), {Instant{11}, Instant{99}}),
            (Interval{Instant{11}, Instant{12}}));
  EXPECT_THROW(traced_window(resolve(plan), {.from = Instant{12}}), InputError);
  EXPECT_THROW(traced_window(resolve(plan), {Instant{3}, Instant{3}}), InputError);
}

}  // namespace
}  // namespace vigil
