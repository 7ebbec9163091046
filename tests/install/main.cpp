#include <iostream>

#include <vigil/vigil.hpp>

int main(int argc, char** argv) try {
  const vigil::Report report = vigil::run_file(argc > 1 ? argv[1] : "system.yaml");
  std::cout << report.json;
  return report.passed ? 0 : 1;
} catch (const vigil::Error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
