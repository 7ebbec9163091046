#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "scenarios/model/keywords.hpp"

namespace vigil {

template <>
inline constexpr std::array<std::string_view, 12> keywords<Metric>{
    "planned",     "tightness", "distance", "bandwidth",      "latency_bound",  "mean_latency",
    "max_latency", "missed",    "exceeded", "tightness_gain", "bandwidth_gain", "latency_ratio"};
template <>
inline constexpr std::array<std::string_view, 2> keywords<Average>{"mean", "median"};

/// Reads a study file, whose keys docs/guide/sweeps.md lists, and applies each "path=value" of
/// `settings` to it. Throws InputError.
Study load_study(const std::filesystem::path& path, const std::vector<std::string>& settings = {});

/// The same for a file's bytes. `name` stands in messages.
Study parse_study(std::string_view text, const std::string& name,
                  const std::vector<std::string>& settings = {});

/// The index of a contender. Throws InputError, with a suggestion, if none has the name.
std::size_t find_contender(const Study& study, std::string_view name);

}  // namespace vigil
