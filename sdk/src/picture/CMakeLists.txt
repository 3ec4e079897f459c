target_sources(icelcd_core PRIVATE
  frame.cpp
  grey_frame.cpp
  panel.cpp
  ram_image.cpp)
