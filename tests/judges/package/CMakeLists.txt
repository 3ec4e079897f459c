# add_package_test(NAME COMMAND...): the projects that it builds use this build's tools.
function(add_package_test name)
  add_test(NAME "package: ${name}" COMMAND ${ARGN})
  set(environment
    CC=${CMAKE_C_COMPILER}
    CXX=${CMAKE_CXX_COMPILER}
    CMAKE_GENERATOR=${CMAKE_GENERATOR}
    CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER})
  set_tests_properties("package: ${name}" PROPERTIES LABELS package ENVIRONMENT "${environment}")
endfunction()

add_package_test("FetchContent builds the core alone"
  ${CMAKE_CURRENT_SOURCE_DIR}/fetch-content $<TARGET_FILE:icelcd_command>)

add_package_test("the manual page covers --help"
  ${CMAKE_CURRENT_SOURCE_DIR}/check-manual $<TARGET_FILE:icelcd_command>
  ${PROJECT_BINARY_DIR}/tools/icelcd/manual/icelcd.1)

set(systemd ${CMAKE_CURRENT_BINARY_DIR}/systemd)
add_package_test("fetch Debian's systemd and udev"
  ${CMAKE_CURRENT_SOURCE_DIR}/fetch-systemd ${systemd})
set_tests_properties("package: fetch Debian's systemd and udev" PROPERTIES FIXTURES_SETUP systemd)

add_package_test("udev applies the rules to bridges alone"
  ${CMAKE_CURRENT_SOURCE_DIR}/check-udev-rules ${systemd}
  ${PROJECT_BINARY_DIR}/firmware/70-icelcd.rules $<TARGET_FILE:icelcd_command>)
set_tests_properties("package: udev applies the rules to bridges alone" PROPERTIES
  FIXTURES_REQUIRED systemd SKIP_RETURN_CODE 77)

add_package_test("the permission error fits the login"
  ${CMAKE_CURRENT_SOURCE_DIR}/check-permission-error
  ${PROJECT_BINARY_DIR}/firmware/70-icelcd.rules $<TARGET_FILE:icelcd_command>)
set_tests_properties("package: the permission error fits the login" PROPERTIES SKIP_RETURN_CODE 77)

add_package_test("a second program is told who holds the bridge"
  ${CMAKE_CURRENT_SOURCE_DIR}/check-holder-error $<TARGET_FILE:icelcd_command>)
set_tests_properties("package: a second program is told who holds the bridge" PROPERTIES
  SKIP_RETURN_CODE 77)

add_package_test("the service leaves no figures behind"
  ${CMAKE_CURRENT_SOURCE_DIR}/check-service-stop
  ${PROJECT_SOURCE_DIR}/tools/packaging/service/clear-without-watchdog
  $<TARGET_FILE:icelcd_command>)

if(NOT ICELCD_INSTALL)
  return()
endif()

set(debs ${CMAKE_CURRENT_BINARY_DIR}/debs)
add_package_test("make and unpack the Debian packages"
  ${CMAKE_CURRENT_SOURCE_DIR}/unpack-debs ${PROJECT_BINARY_DIR} ${debs})
# They must hold the bitstreams that have been built, so none may be finished while they are made.
set_tests_properties("package: make and unpack the Debian packages" PROPERTIES
  FIXTURES_SETUP debs FIXTURES_REQUIRED bitstream-bitsy RESOURCE_LOCK build_directory)

# add_deb_test(NAME SCRIPT ARGUMENT...)
function(add_deb_test name script)
  add_package_test(${name} ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties("package: ${name}" PROPERTIES FIXTURES_REQUIRED debs SKIP_RETURN_CODE 77)
endfunction()

add_deb_test("lintian has no error and no warning" check-lintian ${debs})

add_deb_test("the command shows a picture" use-debs ${debs} command)
add_deb_test("Python shows a picture" use-debs ${debs} python)
add_deb_test("the examples build with find_package, and run" use-debs ${debs} examples)
add_deb_test("a C program builds with pkg-config" use-debs ${debs} pkg_config)
add_deb_test("the shared library serves a project in C alone" use-debs ${debs} shared_library)
add_deb_test("find_package names a missing dependency" use-debs ${debs} missing_dependency)

foreach(shell bash fish zsh)
  add_deb_test("${shell} completes what --help lists" check-completion ${debs}/root ${shell})
endforeach()

add_deb_test("find_package takes 0.1, and no later version than is installed"
  check-released-api ${debs}/root version)
add_deb_test("the examples of 0.1.0 build and run" check-released-api ${debs}/root examples)
add_library(every_released_call OBJECT release_0_1/every_call.c)
icelcd_enable_warnings(every_released_call)
add_deb_test("a program that was linked with 0.1.0 runs"
  check-released-api ${debs}/root library $<TARGET_OBJECTS:every_released_call>)

add_deb_test("an upgrade from 0.1.0 loses nothing" check-upgrade ${systemd} ${debs})
set_property(TEST "package: an upgrade from 0.1.0 loses nothing"
  APPEND PROPERTY FIXTURES_REQUIRED systemd)

function(add_service_test check name)
  add_deb_test(${name} check-service ${systemd} ${PROJECT_BINARY_DIR} ${debs} ${check})
  set_tests_properties("package: ${name}" PROPERTIES
    FIXTURES_REQUIRED "debs;systemd" RESOURCE_LOCK build_directory)
endfunction()

add_service_test(deb "systemd accepts the service, and starts it only if it is enabled")
add_service_test(prefix "the service follows the prefix of cmake --install")
