# Inside another project, only the core is built unless that project asks for more.
include(CMakeDependentOption)

option(ICELCD_BUILD_DRAW "Build icelcd::draw" ${PROJECT_IS_TOP_LEVEL})
option(ICELCD_BUILD_PROFILE "Build icelcd::profile" ${PROJECT_IS_TOP_LEVEL})
option(ICELCD_BUILD_SIM "Build the gateware and icelcd::sim" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(ICELCD_BUILD_COMMAND "Build the icelcd command" ${PROJECT_IS_TOP_LEVEL}
  "ICELCD_BUILD_DRAW;ICELCD_BUILD_PROFILE;ICELCD_BUILD_SIM" OFF)
cmake_dependent_option(ICELCD_BUILD_TESTS "Build the tests and the examples" ${PROJECT_IS_TOP_LEVEL}
  "ICELCD_BUILD_COMMAND;LINUX" OFF)
cmake_dependent_option(ICELCD_BUILD_WINE_TESTS "Build the programs that tests run under Wine" OFF
  "MINGW" OFF)
option(ICELCD_INSTALL "Make the install target" ${PROJECT_IS_TOP_LEVEL})
option(ICELCD_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

# The C++ libraries promise no stable ABI, so they are always static. A project that builds shared
# libraries can still link them into its own.
if(BUILD_SHARED_LIBS)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(BUILD_SHARED_LIBS OFF)
endif()
