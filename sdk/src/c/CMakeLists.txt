target_sources(icelcd_core PRIVATE
  icelcd.cpp
  picture.cpp
  result.cpp)
