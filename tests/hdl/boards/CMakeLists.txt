icelcd_add_tests(pin_tables
  SOURCES pin_tables_test.cpp constraints.cpp
  LIBRARIES icelcd::icelcd)
target_compile_definitions(test_pin_tables PRIVATE ICELCD_SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}")

function(add_flash_test check name)
  add_test(NAME "flash: ${name}" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-flash
    ${PROJECT_SOURCE_DIR}/tools/scripts/run-programmer ${check})
  set_tests_properties("flash: ${name}" PROPERTIES LABELS quick)
endfunction()

add_flash_test(missing "a missing programmer is named, with its source")
add_flash_test(arguments "the programmer gets its arguments")
add_flash_test(failure "a programmer's failure is passed on")
add_flash_test(good_download "dfu-util's status 251 after a whole download is success")
add_flash_test(bad_download "nothing else is taken for that success")
add_flash_test(pkg_resources "tinyprog without pkg_resources gets its remedy")
