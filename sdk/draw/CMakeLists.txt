pkg_check_modules(GraphicsMagick REQUIRED IMPORTED_TARGET GraphicsMagick++)
pkg_check_modules(FreeType REQUIRED IMPORTED_TARGET freetype2)
pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
include(embed_fonts.cmake)

add_library(icelcd_draw
  src/canvas.cpp
  src/console.cpp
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
  src/font.cpp
  src/netpbm.cpp
  src/picture.cpp
  src/render/contrast.cpp
  src/render/dither.cpp
  src/render/orientation.cpp
  src/render/renderer.cpp
  src/render/scaler.cpp
  src/shapes/raster.cpp
  src/shapes/rounded_box.cpp
  src/text/decoder.cpp
  src/text/escape_filter.cpp
  src/text/face.cpp
  src/text/layout.cpp
  src/text/small_signs.cpp
  src/text/transcript.cpp
  src/text/unicode.cpp)
icelcd_embed_fonts(icelcd_draw)
add_library(icelcd::draw ALIAS icelcd_draw)
target_include_directories(icelcd_draw PUBLIC include PRIVATE src)
target_link_libraries(icelcd_draw
  PUBLIC icelcd::icelcd
  PRIVATE PkgConfig::FreeType PkgConfig::GraphicsMagick PkgConfig::Utf8proc)
icelcd_enable_warnings(icelcd_draw)
icelcd_use_precompiled_headers(icelcd_draw icelcd_standard_headers)
