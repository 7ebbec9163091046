vigil_library(vigil_scenarios *.cpp */*.cpp)
