target_sources(icelcd_core PRIVATE
  icelcd.cpp
  panel_argument.cpp
  picture.cpp
  result.cpp)
