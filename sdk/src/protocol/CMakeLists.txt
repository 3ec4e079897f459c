target_sources(icelcd_core PRIVATE
  batch.cpp
  bridge.cpp
  bus_steps.cpp
  conversation.cpp
  status.cpp)
