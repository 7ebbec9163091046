#include "viz/report/palette_css.hpp"

#include <fmt/format.h>

#include "viz/svg/palette.hpp"

namespace vigil {

std::string palette_css() {
  std::string light;
  std::string dark;
  std::string classes;
  const auto add = [&](const Ink& ink) {
    light += fmt::format("  --{}: {};\n", ink.name, ink.light);
    dark += fmt::format("  --{}: {};\n", ink.name, ink.dark);
    classes += fmt::format(".ink-{0} {{ color: var(--{0}); }}\n", ink.name);
  };
  for (const Ink& ink : ink::named) add(ink);
  for (const Ink& ink : ink::series) add(ink);
  // The selectors are those of viz/web/colours.css.
  return fmt::format(R"(:root, .light {{
{}}}
@media screen {{ :root[data-theme="dark"] {{
{}}} }}
{})",
                     light, dark, classes);
}

}  // namespace vigil
