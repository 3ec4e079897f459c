get_property(boards GLOBAL PROPERTY ICELCD_BOARDS)
set(margin -DMARGIN_PERCENT=10)

# The bitstream itself is placed with seed 1, and leaves the netlist for the other seeds.
foreach(board IN LISTS boards)
  add_test(NAME "timing: ${board}, seed 1"
    COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target bitstream-${board})
  set_tests_properties("timing: ${board}, seed 1" PROPERTIES
    LABELS timing FIXTURES_SETUP bitstream-${board} RESOURCE_LOCK build_directory)
  add_test(NAME "timing: ${board}, the margin of seed 1"
    COMMAND ${CMAKE_COMMAND} ${margin} -DREPORT=${PROJECT_BINARY_DIR}/bitstreams/${board}.json
            -P ${PROJECT_SOURCE_DIR}/tools/cmake/check_timing.cmake)
  set_tests_properties("timing: ${board}, the margin of seed 1" PROPERTIES
    LABELS timing FIXTURES_REQUIRED bitstream-${board})

  get_target_property(design bitstream-${board} ICELCD_DESIGN)
  foreach(seed 2 3)
    add_test(NAME "timing: ${board}, seed ${seed}"
      COMMAND ${CMAKE_COMMAND} ${design} ${margin} -DSEED=${seed} -DNAME=${board}-${seed}
              -DREPORT=${board}-${seed}.json
              -P ${PROJECT_SOURCE_DIR}/tools/cmake/place_and_route.cmake)
    set_tests_properties("timing: ${board}, seed ${seed}" PROPERTIES
      LABELS timing FIXTURES_REQUIRED bitstream-${board})
  endforeach()
endforeach()

icelcd_add_test_program(icestorm SOURCES icestorm_test.cpp LIBRARIES icelcd::icelcd icelcd_firmware)
target_compile_definitions(test_icestorm PRIVATE ICELCD_BUILD_DIRECTORY="${PROJECT_BINARY_DIR}")
add_test(NAME "icestorm: its tools make the same bitstreams" COMMAND test_icestorm)
set_tests_properties("icestorm: its tools make the same bitstreams" PROPERTIES
  LABELS icestorm FIXTURES_REQUIRED "bitstream-bitsy;bitstream-tinyfpga-bx")
