#include <nlohmann/json.hpp>

#include "viz/json/result_json.hpp"

namespace vigil {

Json comparison_json(const Comparison& comparison) {
  Json variants = Json::array();
  for (const Variant& variant : comparison.variants) {
    Json json{{"label", variant.label}};
    json.update(result_json(variant.results));
    if (variant.results.run) json["security_share"] = variant.results.measured_security_share();
    variants.push_back(std::move(json));
  }
  return {{"format", file_format},
          {"tick_ns", comparison.variants.front().results.scenario.tick_ns},
          {"variants", variants}};
}

}  // namespace vigil
