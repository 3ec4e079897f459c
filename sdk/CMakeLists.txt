add_library(icelcd_core
  src/batch.cpp
  src/bridge.cpp
  src/display.cpp
  src/error.cpp
  src/frame.cpp
  src/frame_encoder.cpp
  src/grey_frame.cpp
  src/grey_loop.cpp
  src/panel.cpp
  src/player.cpp
  src/ram_access.cpp
  src/ram_image.cpp
  src/read_back.cpp
  src/scroll.cpp
  src/session.cpp
  src/status.cpp)
add_library(icelcd::icelcd ALIAS icelcd_core)
set_target_properties(icelcd_core PROPERTIES OUTPUT_NAME icelcd)
target_include_directories(icelcd_core PUBLIC include PRIVATE src)
target_compile_features(icelcd_core PUBLIC cxx_std_20)
target_link_libraries(icelcd_core PRIVATE icelcd_protocol)
icelcd_enable_warnings(icelcd_core)

add_subdirectory(src/bitstream)
add_subdirectory(src/c)
add_subdirectory(src/doctor)
add_subdirectory(src/usb)
