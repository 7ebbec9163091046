#pragma once

#include <array>
#include <string_view>

namespace vigil {

/// A colour of the charts. A page has it as the CSS variable `--NAME` and the class `ink-NAME`.
struct Ink {
  std::string_view name;
  std::string_view light;  ///< For files, print and a page's light theme.
  std::string_view dark;

  bool operator==(const Ink&) const = default;
};

/// The hues are Okabe and Ito's, which stay apart under every common colour deficiency, some of
/// them darkened for thin lines. Whatever a colour says, a shape or a label says too.
namespace ink {

inline constexpr Ink paper{"paper", "#ffffff", "#1a2028"};
inline constexpr Ink text{"text", "#1c2128", "#e6eaef"};
inline constexpr Ink muted{"muted", "#59636e", "#9ea9b5"};
inline constexpr Ink grid{"grid", "#dfe3e8", "#333c47"};
inline constexpr Ink stripe{"stripe", "#f4f6f8", "#202731"};
inline constexpr Ink realtime{"realtime", "#0072b2", "#56b4e9"};
inline constexpr Ink security{"security", "#009e73", "#2fc79b"};
inline constexpr Ink attack{"attack", "#a8437f", "#e597c4"};
inline constexpr Ink miss{"miss", "#c94f00", "#ff8a50"};
inline constexpr Ink escalation{"escalation", "#e69f00", "#e6b422"};

/// All of the above. A page knows only these and `series`.
inline constexpr std::array named{paper,    text,     muted,  grid, stripe,
                                  realtime, security, attack, miss, escalation};

inline constexpr std::array<Ink, 7> series{{{"series-0", "#0072b2", "#4aa3e0"},
                                            {"series-1", "#d55e00", "#ff8a50"},
                                            {"series-2", "#009e73", "#2fc79b"},
                                            {"series-3", "#b8568f", "#e597c4"},
                                            {"series-4", "#c98a00", "#e6c84a"},
                                            {"series-5", "#3aa0db", "#a5dcf7"},
                                            {"series-6", "#3d444d", "#c9d1d9"}}};

}  // namespace ink
}  // namespace vigil
