pkg_check_modules(GraphicsMagick REQUIRED IMPORTED_TARGET GraphicsMagick++)
pkg_check_modules(FreeType REQUIRED IMPORTED_TARGET freetype2)
pkg_check_modules(Fontconfig REQUIRED IMPORTED_TARGET fontconfig)
pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(WebPDemux REQUIRED IMPORTED_TARGET libwebpdemux)
pkg_check_modules(WebP REQUIRED IMPORTED_TARGET libwebp)
include(embed_fonts.cmake)

add_library(icelcd_draw
  src/c_array/array_decoder.cpp
  src/c_array/array_size.cpp
  src/c_array/bit_layout.cpp
  src/c_array/c_source.cpp
  src/c_array/c_tokens.cpp
  src/canvas.cpp
  src/console.cpp
  src/decode/bad_picture.cpp
  src/decode/film.cpp
  src/decode/format.cpp
  src/decode/gif_film.cpp
  src/decode/gif_lzw.cpp
  src/decode/gif_reader.cpp
  src/decode/icon_file.cpp
  src/decode/magick_decoder.cpp
  src/decode/netpbm_decoder.cpp
  src/decode/netpbm_header.cpp
  src/decode/netpbm_scanner.cpp
  src/decode/outline.cpp
  src/decode/webp_film.cpp
  src/font.cpp
  src/font/bdf_mender.cpp
  src/font/face.cpp
  src/font/font_codes.cpp
  src/font/font_file.cpp
  src/font/font_stack.cpp
  src/font/glyph.cpp
  src/font/own_glyphs.cpp
  src/font/supplement.cpp
  src/font/system_fonts.cpp
  src/netpbm.cpp
  src/picture.cpp
  src/render/contrast.cpp
  src/render/dither.cpp
  src/render/edges.cpp
  src/render/flat_colours.cpp
  src/render/orientation.cpp
  src/render/palette.cpp
  src/render/renderer.cpp
  src/render/scaler.cpp
  src/render/shade_census.cpp
  src/render/target.cpp
  src/shapes/raster.cpp
  src/shapes/rounded_box.cpp
  src/text/charset.cpp
  src/text/decoder.cpp
  src/text/escape_filter.cpp
  src/text/layout.cpp
  src/text/placement.cpp
  src/text/transcript.cpp
  src/text/unicode.cpp
  src/text_report.cpp)
icelcd_embed_fonts(icelcd_draw)
add_library(icelcd::draw ALIAS icelcd_draw)
target_include_directories(icelcd_draw PUBLIC include PRIVATE src)
target_link_libraries(icelcd_draw
  PUBLIC icelcd::icelcd
  PRIVATE PkgConfig::Fontconfig PkgConfig::FreeType PkgConfig::GraphicsMagick PkgConfig::Utf8proc
    PkgConfig::WebP PkgConfig::WebPDemux)
icelcd_enable_warnings(icelcd_draw)
icelcd_use_precompiled_headers(icelcd_draw icelcd_standard_headers)
