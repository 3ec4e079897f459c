# The tests write their own sample pictures with GraphicsMagick.
pkg_check_modules(GraphicsMagick REQUIRED IMPORTED_TARGET GraphicsMagick++)

icelcd_add_tests(draw
  SOURCES animation_test.cpp c_array_test.cpp canvas_test.cpp font_test.cpp kinds_test.cpp
    levels_test.cpp netpbm_test.cpp picture_test.cpp render_test.cpp text_test.cpp
  LIBRARIES icelcd::draw PkgConfig::GraphicsMagick)

find_file(ICELCD_OUTLINE_FONT spleen-8x16.otf REQUIRED
  PATHS /usr/share/fonts/opentype/spleen ${ICELCD_SPLEEN_DIR})
target_compile_definitions(test_draw PRIVATE ICELCD_OUTLINE_FONT="${ICELCD_OUTLINE_FONT}")
