#include "scenarios/text/time_parse.hpp"

#include "scenarios/text/quantity.hpp"
#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(TimeParse, ReadsExactDecimalsHoweverTheyAreTyped) {
  const std::vector<std::pair<const char*, std::int64_t>> nanoseconds{
      {"4.1ms", 4'100'000},
      {"4,1 ms", 4'100'000},
      {" +4.10\u00a0MS ", 4'100'000},
      {"41e-4s", 4'100'000},
      {"4,1E+00 msec", 4'100'000},
      {"4_100us", 4'100'000},
      {"4 100 \u00b5s", 4'100'000},
      {"4'100\u03bcs", 4'100'000},
      {"4,100,000ns", 4'100'000},
      {"4.100,0us", 4'100'000},
      {"4,100.0us", 4'100'000},
      {"0,410us", 410},
      {".5us", 500},
      {"5.us", 5000},
      {"010ns", 10},
      {"0", 0},
      {"-0.0", 0},
      {"1.5 minutes", 90'000'000'000},
      {"2h", 7'200'000'000'000},
      {"1d", 86'400'000'000'000},
      {"1 tick", 1},
      {"4611686018427387904ticks", max_ticks}};
  for (const auto& [text, expected] : nanoseconds) {
    const ParsedTime parsed = TimeParser{1}.time(text, Round::down);
    EXPECT_EQ(parsed.time.ticks(), expected) << text;
    EXPECT_FALSE(parsed.rounded) << text;
  }
}

TEST(TimeParse, RoundsEitherWayHoweverSmallTheRest) {
  const char* barely_over = "1.00000000000000000000000000000000000000000000000001us";
  EXPECT_EQ(TimeParser{}.time(barely_over, Round::up).time, 2_ticks);
  EXPECT_EQ(TimeParser{}.time(barely_over, Round::down).time, 1_ticks);
  EXPECT_EQ(TimeParser{}.time("1e-99999999999s", Round::up).time, 1_ticks);
}

TEST(TimeParse, RefusesWithTheCause) {
  const std::vector<std::pair<const char*, const char*>> causes{
      {"5", "has no unit"},
      {"-1ms", "negative"},
      {"\u22121ms", "negative"},
      {"1,500ms", "ambiguous"},
      {"5m", "not a unit of time"},
      {"1min30s", "not a unit of time"},
      {"40Hz", "is a rate"},
      {".nan", "not a number"},
      {"", "not a number"},
      {"1.5.2ms", "not a number"},
      {"1 5ms", "not a number"},
      {"0x10ms", "not a unit"},
      {"4611686018427387905ticks", "2^62"},
      {"1e99999999999s", "2^62"}};
  for (const auto& entry : causes) {
    EXPECT_THAT([&] { return TimeParser{}.time(entry.first, Round::up); },
                ThrowsMessage<InputError>(HasSubstr(entry.second)))
        << entry.first;
  }
}

TEST(TimeParse, RatesGivePeriodsRoundedDown) {
  EXPECT_EQ(TimeParser{}.period_of_rate("40Hz").time, 25'000_ticks);
  EXPECT_EQ(TimeParser{}.period_of_rate("1.5 hz").time, 666'666_ticks);
  EXPECT_EQ(TimeParser{}.period_of_rate("2kHz").time, 500_ticks);
  EXPECT_EQ(TimeParser{}.period_of_rate("500mHz").time, 2'000'000_ticks);
  EXPECT_EQ(TimeParser{}.period_of_rate("0.5MHz").time, 2_ticks);
  for (const char* bad : {"40", "0Hz", "-1Hz", "5ms", "1mhz"}) {
    EXPECT_THROW((void)TimeParser{}.period_of_rate(bad), InputError) << bad;
  }
}

TEST(TimeParse, ATickIsWholeNanoseconds) {
  EXPECT_EQ(TimeParser{}.tick("0.1us"), 100);
  for (const char* bad : {"0", "0.5ns", "1ticks", "1"}) {
    EXPECT_THROW((void)TimeParser{}.tick(bad), InputError) << bad;
  }
}

TEST(NumberWithUnit, ReadsNumbersThatAreNotTimes) {
  EXPECT_EQ(parse_integer("010"), 10);
  EXPECT_EQ(parse_integer("-3.0"), -3);
  EXPECT_EQ(parse_integer("1e6"), 1'000'000);
  EXPECT_THROW(parse_integer("1.5"), InputError);
  EXPECT_THROW(parse_unsigned("18446744073709551616"), InputError);
  EXPECT_THROW(parse_unsigned("-1"), InputError);
  EXPECT_EQ(parse_share("12.5 %"), (Decimal{125, 1000}));
  EXPECT_EQ(parse_watts("300mW"), 0.3);
  EXPECT_THROW(parse_watts("3"), InputError);
  EXPECT_THROW(parse_real(".inf"), InputError);
  EXPECT_THROW(parse_real("1e400"), InputError);
}

}  // namespace
}  // namespace vigil
