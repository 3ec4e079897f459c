find_package(nlohmann_json 3 REQUIRED)
find_package(PNG REQUIRED)

icelcd_add_tests(command_parts
  SOURCES bench_report_test.cpp demo_test.cpp glass_text_test.cpp parser_test.cpp
  LIBRARIES icelcd_command_parts)

# These run the built program, as a user does.
icelcd_add_tests(command WITH_LONG_CASES
  SOURCES bitstreams_test.cpp faults_test.cpp lcdproc_test.cpp panels_test.cpp pictures_test.cpp
    reports_test.cpp show_test.cpp terminal_test.cpp text_test.cpp unattended_test.cpp
    usage_test.cpp watch_test.cpp
  LIBRARIES icelcd_command_parts icelcd_protocol icelcd_test_process nlohmann_json::nlohmann_json
    PNG::PNG)
find_file(ICELCD_SYSTEM_FONT DejaVuSans.ttf REQUIRED PATHS /usr/share/fonts/truetype/dejavu)
target_compile_definitions(test_command PRIVATE
  ICELCD_VERSION="${PROJECT_VERSION}" ICELCD_SYSTEM_FONT="${ICELCD_SYSTEM_FONT}")

icelcd_add_tests(sim_run WITH_LONG_CASES
  SOURCES buttons_test.cpp ftdi_test.cpp glass_pane_test.cpp live_file_test.cpp sim_run_test.cpp
  LIBRARIES icelcd_command_parts icelcd_bitstream_format icelcd_test_process
    nlohmann_json::nlohmann_json)
target_compile_definitions(test_sim_run PRIVATE ICELCD_VERSION="${PROJECT_VERSION}")
add_dependencies(test_sim_run icelcd_command)

add_subdirectory(monitor)

icelcd_add_tests(soak WITH_LONG_CASES
  SOURCES soak/soak_test.cpp LIBRARIES icelcd::draw icelcd_test_preloaded icelcd_test_process)
