#pragma once

#include <array>
#include <string_view>

namespace vigil {

/// A colour on white paper, and the class by which a page's style sheet replaces it.
struct Ink {
  std::string_view name;
  std::string_view colour;

  bool operator==(const Ink&) const = default;
};

/// The hues are Okabe and Ito's, which stay apart under every common colour deficiency, some of
/// them darkened for thin lines. Whatever a colour says, a shape or a label says too.
namespace ink {

inline constexpr Ink paper{"paper", "#ffffff"};
inline constexpr Ink text{"text", "#1c2128"};
inline constexpr Ink muted{"muted", "#59636e"};
inline constexpr Ink grid{"grid", "#dfe3e8"};
inline constexpr Ink stripe{"stripe", "#f4f6f8"};
inline constexpr Ink realtime{"realtime", "#0072b2"};
inline constexpr Ink security{"security", "#009e73"};
inline constexpr Ink attack{"attack", "#a8437f"};
inline constexpr Ink miss{"miss", "#c94f00"};
inline constexpr Ink escalation{"escalation", "#e69f00"};

inline constexpr std::array<Ink, 7> series{{{"series-0", "#0072b2"},
                                            {"series-1", "#d55e00"},
                                            {"series-2", "#009e73"},
                                            {"series-3", "#b8568f"},
                                            {"series-4", "#c98a00"},
                                            {"series-5", "#3aa0db"},
                                            {"series-6", "#3d444d"}}};

}  // namespace ink
}  // namespace vigil
