#include "viz/text/terminal.hpp"

#include <gtest/gtest.h>

namespace vigil {
namespace {

TEST(Terminal, AlignsByDisplayWidth) {
  const Table table{"Tasks", {{"name", Align::left}, {"n"}}, {{"Ü 監視", "7"}, {"a", "100"}}};
  EXPECT_EQ(terminal_text({.verdict = {{"Yes", Tone::good}}, .tables = {table}}, false),
            "Yes\n\nTasks\n  name      n\n  Ü 監視    7\n  a       100\n");
}

TEST(Terminal, OnlyItsOwnColoursReachTheTerminal) {
  EXPECT_EQ(terminal_text({.verdict = {{"a\x1b[2J\xc2\x9b", Tone::bad}}}, true),
            "\x1b[1;31ma\\x1b[2J\\x9b\x1b[0m\n");
}

}  // namespace
}  // namespace vigil
