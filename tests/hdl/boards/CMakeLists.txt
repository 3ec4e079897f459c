icelcd_add_tests(pin_tables
  SOURCES pin_tables_test.cpp constraints.cpp
  LIBRARIES icelcd::icelcd)
target_compile_definitions(test_pin_tables PRIVATE ICELCD_SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}")

set(run_programmer ${PROJECT_SOURCE_DIR}/tools/scripts/run-programmer)
add_test(NAME "flash: a missing programmer is named, with its source"
  COMMAND ${run_programmer} "the shop" no-such-programmer top.bin)
set_tests_properties("flash: a missing programmer is named, with its source" PROPERTIES
  LABELS quick PASS_REGULAR_EXPRESSION "no-such-programmer is not installed; get it from the shop")
add_test(NAME "flash: the programmer gets its arguments"
  COMMAND ${run_programmer} "the shop" printf "<%s>" -p "a b.bin")
set_tests_properties("flash: the programmer gets its arguments" PROPERTIES
  LABELS quick PASS_REGULAR_EXPRESSION "^<-p><a b.bin>")
