# Places NETLIST on DEVICE in PACKAGE, as PCF and SEED say, and fails unless it meets timing.
# Writes NAME.asc, NAME.nextpnr.log and REPORT.
execute_process(
  COMMAND nextpnr-ice40 -q -l ${NAME}.nextpnr.log --${DEVICE} --package ${PACKAGE} --seed ${SEED}
          --json ${NETLIST} --pcf ${PCF} --asc ${NAME}.asc --report ${REPORT}
  COMMAND_ERROR_IS_FATAL ANY)
include(${CMAKE_CURRENT_LIST_DIR}/check_timing.cmake)
