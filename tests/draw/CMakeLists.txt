# The tests write their own sample pictures with GraphicsMagick.
pkg_check_modules(GraphicsMagick REQUIRED IMPORTED_TARGET GraphicsMagick++)

icelcd_add_tests(draw
  SOURCES animation_test.cpp levels_test.cpp netpbm_test.cpp picture_test.cpp render_test.cpp
  LIBRARIES icelcd::draw PkgConfig::GraphicsMagick)
