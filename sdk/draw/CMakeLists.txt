pkg_check_modules(GraphicsMagick REQUIRED IMPORTED_TARGET GraphicsMagick++)

add_library(icelcd_draw
  src/decode/bad_picture.cpp
  src/decode/format.cpp
  src/decode/gif_animation.cpp
  src/decode/gif_reader.cpp
  src/decode/magick_decoder.cpp
  src/decode/netpbm_decoder.cpp
  src/decode/netpbm_header.cpp
  src/decode/netpbm_scanner.cpp
  src/decode/outline.cpp
  src/decode/xbm_decoder.cpp
  src/netpbm.cpp
  src/picture.cpp
  src/render/contrast.cpp
  src/render/dither.cpp
  src/render/orientation.cpp
  src/render/renderer.cpp
  src/render/scaler.cpp)
add_library(icelcd::draw ALIAS icelcd_draw)
target_include_directories(icelcd_draw PUBLIC include PRIVATE src)
target_link_libraries(icelcd_draw PUBLIC icelcd::icelcd PRIVATE PkgConfig::GraphicsMagick)
icelcd_enable_warnings(icelcd_draw)
