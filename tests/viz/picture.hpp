#pragma once

#include <string>
#include <vector>

#include <pugixml.hpp>

namespace vigil {

/// An SVG image, read back by an XML parser. The test fails if it is not well formed.
class Picture {
 public:
  explicit Picture(const std::string& svg);

  /// The text of each node, or the value of each attribute, that an XPath selects.
  [[nodiscard]] std::vector<std::string> all(const std::string& xpath) const;
  [[nodiscard]] std::vector<std::string> texts() const { return all("//text"); }
  [[nodiscard]] double number(const std::string& xpath) const {
    return std::stod(all(xpath).at(0));
  }

  /// The figures of each shape in the selected groups' last paths, such as x, y, width, height.
  [[nodiscard]] std::vector<std::vector<double>> shapes(const std::string& groups) const;

 private:
  pugi::xml_document document_;
};

}  // namespace vigil
