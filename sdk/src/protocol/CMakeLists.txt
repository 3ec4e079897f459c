target_sources(icelcd_core PRIVATE
  batch.cpp
  bridge.cpp
  conversation.cpp
  status.cpp)
