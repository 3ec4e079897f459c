target_sources(icelcd_core PRIVATE
  error.cpp
  pc_sleep.cpp)
