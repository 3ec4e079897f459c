if(ICELCD_SANITIZE)
  return() # Python itself is not instrumented.
endif()

# Another Python on the PATH would not see Debian's packages.
find_program(ICELCD_PYTHON python3 HINTS /usr/bin REQUIRED)
set(package ${PROJECT_SOURCE_DIR}/sdk/python)
add_custom_target(python_needs ALL DEPENDS icelcd_c icelcd_command)

# add_pytest(NAME LABEL FILE): with the package, the library and the command of this checkout.
function(add_pytest name label file)
  add_test(NAME "python: ${name}" COMMAND ${ICELCD_PYTHON} -B -m pytest -p no:cacheprovider ${file})
  set(environment
    PYTHONDONTWRITEBYTECODE=set:1
    PYTHONPATH=set:${package}
    LD_LIBRARY_PATH=path_list_prepend:$<TARGET_FILE_DIR:icelcd_c>
    PATH=path_list_prepend:$<TARGET_FILE_DIR:icelcd_command>)
  set_tests_properties("python: ${name}" PROPERTIES
    LABELS ${label} ENVIRONMENT_MODIFICATION "${environment}")
endfunction()

foreach(topic c_api display examples luma pictures waiting)
  add_pytest(${topic} quick ${CMAKE_CURRENT_SOURCE_DIR}/test_${topic}.py)
endforeach()
add_pytest("the example of a test" quick ${package}/examples/test_hello.py)
add_pytest(pip package ${CMAKE_CURRENT_SOURCE_DIR}/test_pip.py)

add_executable(time_show EXCLUDE_FROM_ALL benchmark/time_show.c)
target_link_libraries(time_show PRIVATE icelcd::c)
icelcd_enable_warnings(time_show)
