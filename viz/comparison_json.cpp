#include <nlohmann/json.hpp>

#include "viz/comparison.hpp"

namespace vigil {

Json comparison_json(const Comparison& comparison) {
  Json variants = Json::array();
  for (const Variant& variant : comparison.variants) {
    Json json{{"label", variant.label}};
    json.update(result_json(variant.findings));
    if (variant.findings.run) json["security_share"] = security_share(variant.findings);
    variants.push_back(std::move(json));
  }
  return {{"format", file_format},
          {"tick_ns", comparison.variants.front().findings.scenario.tick_ns},
          {"variants", variants}};
}

}  // namespace vigil
