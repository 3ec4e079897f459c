# Only running these tests needs Yosys; the default build does not.
list(JOIN ICELCD_HDL_INCLUDE_OPTIONS " " includes)

# The simulator again, around the gates that the bitsy's synthesis makes of the bridge.

get_target_property(synth_options bitstream-bitsy ICELCD_SYNTH_OPTIONS)
set(netlist ${CMAKE_CURRENT_BINARY_DIR}/bridge_netlist.v)
add_custom_command(
  OUTPUT ${netlist}
  COMMAND yosys -q -f "verilog ${includes}"
          -p "synth_ice40 ${synth_options} -top bridge"
          -p "select -assert-min 1 t:SB_SPRAM256KA"
          # Verilator takes a bus whose bits feed each other for a loop.
          -p "splitnets"
          -p "write_verilog -noattr bridge_netlist.v" ${ICELCD_HDL_SOURCES}
  DEPENDS ${ICELCD_HDL_SOURCES} ${ICELCD_HDL_HEADERS} firmware
  COMMENT "Synthesising the bridge"
  VERBATIM)

# Yosys's models start each register at zero. What they leave undefined, such as an SPRAM's contents
# and its output after a write, is random.
icelcd_verilate(netlist_gateware TOP bridge SOURCES ${netlist}
  OPTIONS --timescale 1ps/1ps --x-assign unique -DNO_ICE40_DEFAULT_ASSIGNMENTS
          -v ${ICELCD_ICE40_CELLS})
target_compile_options(netlist_gateware PRIVATE -O1)

get_target_property(sim_directory icelcd_sim SOURCE_DIR)
get_target_property(sim_sources icelcd_sim SOURCES)
get_target_property(sim_libraries icelcd_sim LINK_LIBRARIES)
list(TRANSFORM sim_sources PREPEND ${sim_directory}/)
list(TRANSFORM sim_libraries REPLACE "^icelcd_gateware$" netlist_gateware)
add_library(netlist_sim STATIC ${sim_sources})
target_link_libraries(netlist_sim PUBLIC ${sim_libraries})
# clang-tidy would check these sources twice, and miss the netlist's header.
set_target_properties(netlist_sim PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(test_netlist netlist_test.cpp)
target_link_libraries(test_netlist PRIVATE icelcd_catch netlist_sim)
target_compile_options(test_netlist PRIVATE -O0)
icelcd_enable_warnings(test_netlist)
set_target_properties(netlist_gateware netlist_sim test_netlist PROPERTIES EXCLUDE_FROM_ALL ON)

add_test(NAME "netlist: synthesise and build"
  COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target test_netlist)
set_tests_properties("netlist: synthesise and build" PROPERTIES
  LABELS netlist FIXTURES_SETUP netlist RESOURCE_LOCK build_directory)

add_test(NAME "netlist: enumerates and draws" COMMAND test_netlist)
set_tests_properties("netlist: enumerates and draws" PROPERTIES
  LABELS netlist FIXTURES_REQUIRED netlist)

# Each board's top, flattened around the bridge and the iCE40's primitives.

file(GLOB constraints CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/constraints/*.pcf)
file(GLOB board_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/hdl/boards/*.v)
set(core ${PROJECT_SOURCE_DIR}/hdl/bridge.v)
set(around_core ${ICELCD_HDL_SOURCES} ${board_sources})
list(REMOVE_ITEM around_core ${core})

foreach(pcf ${constraints})
  cmake_path(GET pcf STEM board)
  string(REPLACE "-" "_" top ${board})
  add_test(NAME "netlist: flatten ${board}"
    COMMAND yosys -q -f "verilog -defer ${includes}"
            -p "read_verilog -lib ${includes} +/ice40/cells_sim.v \"${core}\""
            -p "hierarchy -check -top ${top}; proc; flatten; memory; techmap"
            -p "dfflegalize -cell $_DFF_P_ 0; aigmap; opt_clean; check -assert"
            -p "write_json ${board}.json" ${around_core})
  set_tests_properties("netlist: flatten ${board}" PROPERTIES
    LABELS netlist FIXTURES_SETUP board_tops)
endforeach()

find_package(nlohmann_json 3 REQUIRED)
add_executable(test_boards board_test.cpp board_top.cpp constraints.cpp)
target_link_libraries(test_boards PRIVATE icelcd_catch nlohmann_json::nlohmann_json)
target_compile_definitions(test_boards PRIVATE
  ICELCD_CONSTRAINTS_DIRECTORY="${PROJECT_SOURCE_DIR}/constraints"
  ICELCD_BOARD_TOPS_DIRECTORY="${CMAKE_CURRENT_BINARY_DIR}")
target_compile_options(test_boards PRIVATE -O0)
icelcd_enable_warnings(test_boards)

add_test(NAME "netlist: the board tops are wired as their constraints say" COMMAND test_boards)
set_tests_properties("netlist: the board tops are wired as their constraints say" PROPERTIES
  LABELS netlist FIXTURES_REQUIRED board_tops)
