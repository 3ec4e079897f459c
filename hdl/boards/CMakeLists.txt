file(GLOB board_sources CONFIGURE_DEPENDS *.v)
set(all_sources ${ICELCD_HDL_SOURCES} ${board_sources})
set(bitstream_directory ${PROJECT_BINARY_DIR}/bitstreams)

add_custom_target(bitstreams)
add_custom_target(lint-hdl)

# The tools are looked for only when a target needs them, so that the SDK builds without.
function(add_board board)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "DEVICE;PACKAGE" "SYNTH_OPTIONS")
  string(REPLACE "-" "_" top ${board})
  set(pcf ${PROJECT_SOURCE_DIR}/constraints/${board}.pcf)
  set(result ${bitstream_directory}/${board})
  list(JOIN ICELCD_HDL_INCLUDE_OPTIONS " " includes)
  list(JOIN arg_SYNTH_OPTIONS " " synth_options)

  add_custom_command(
    OUTPUT ${board}.netlist.json
    COMMAND yosys -q -l ${board}.yosys.log -f "verilog ${includes}"
            -p "synth_ice40 ${synth_options} -top ${top} -json ${board}.netlist.json" ${all_sources}
    DEPENDS ${all_sources} ${ICELCD_HDL_HEADERS} firmware
    COMMENT "Synthesising ${board}"
    VERBATIM)

  add_custom_command(
    OUTPUT ${result}.bin ${result}.json
    COMMAND ${CMAKE_COMMAND} -E rm -f ${result}.bin
    COMMAND ${CMAKE_COMMAND} -E make_directory ${bitstream_directory}
    COMMAND nextpnr-ice40 -q -l ${board}.nextpnr.log --${arg_DEVICE} --package ${arg_PACKAGE}
            --json ${board}.netlist.json --pcf ${pcf} --asc ${board}.asc --report ${result}.json
    COMMAND ${CMAKE_COMMAND} -DREPORT=${result}.json -P ${timing_check}
    COMMAND icepack ${board}.asc ${result}.bin
    DEPENDS ${board}.netlist.json ${pcf} ${timing_check}
    COMMENT "Placing and routing ${board}"
    VERBATIM)
  add_custom_target(bitstream-${board} DEPENDS ${result}.bin)
  set_target_properties(bitstream-${board} PROPERTIES ICELCD_SYNTH_OPTIONS "${synth_options}")
  add_dependencies(bitstreams bitstream-${board})

  add_custom_target(lint-${board}
    COMMAND ${VERILATOR} --lint-only -Wall --default-language 1364-2005 --top-module ${top}
            --timescale 1ps/1ps -DBLACKBOX -DNO_ICE40_DEFAULT_ASSIGNMENTS
            ${ICELCD_HDL_INCLUDE_OPTIONS}
            ${CMAKE_CURRENT_SOURCE_DIR}/primitives.vlt ${all_sources} -v ${ICELCD_ICE40_CELLS}
    DEPENDS firmware
    VERBATIM)
  add_dependencies(lint-hdl lint-${board})
endfunction()

set(timing_check ${PROJECT_SOURCE_DIR}/tools/cmake/check_timing.cmake)
set(ICELCD_ICE40_CELLS /usr/share/yosys/ice40/cells_sim.v CACHE FILEPATH
  "Yosys's models of the iCE40 primitives")

add_board(bitsy DEVICE up5k PACKAGE sg48 SYNTH_OPTIONS -spram)
