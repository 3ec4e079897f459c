add_library(icelcd_core
  src/error.cpp
  src/frame.cpp)
add_library(icelcd::icelcd ALIAS icelcd_core)
set_target_properties(icelcd_core PROPERTIES OUTPUT_NAME icelcd)
target_include_directories(icelcd_core PUBLIC include)
target_compile_features(icelcd_core PUBLIC cxx_std_20)
icelcd_enable_warnings(icelcd_core)
