#include "tests/viz/picture.hpp"

#include <cctype>
#include <cstdlib>

#include <gtest/gtest.h>

namespace vigil {

Picture::Picture(const std::string& svg) {
  const pugi::xml_parse_result result = document_.load_string(svg.c_str());
  EXPECT_TRUE(result) << result.description();
  for (const std::string& outline : all("//@d | //@x | //@y")) {
    EXPECT_EQ(outline.find_first_of("ni"), std::string::npos) << "nan or inf in " << outline;
  }
}

std::vector<std::string> Picture::all(const std::string& xpath) const {
  pugi::xpath_node_set nodes = document_.select_nodes(xpath.c_str());
  nodes.sort();
  std::vector<std::string> values;
  for (const pugi::xpath_node& node : nodes) {
    values.emplace_back(node.attribute() ? node.attribute().value() : node.node().child_value());
  }
  return values;
}

std::vector<std::vector<double>> Picture::shapes(const std::string& groups) const {
  std::vector<std::vector<double>> shapes;
  for (const std::string& outline : all(groups + "/path[last()]/@d")) {
    for (const char* at = outline.c_str(); *at != '\0';) {
      if (*at == 'M') shapes.emplace_back();
      if (std::isalpha(static_cast<unsigned char>(*at)) != 0) {
        ++at;
        continue;
      }
      char* end = nullptr;
      shapes.back().push_back(std::strtod(at, &end));
      at = end;
    }
  }
  return shapes;
}

}  // namespace vigil
