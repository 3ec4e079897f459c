find_package(PNG REQUIRED)

icelcd_add_tests(panel_model
  SOURCES circuit_test.cpp fault_test.cpp files_test.cpp glass_test.cpp grey_quality_test.cpp
    instructions_test.cpp violations_test.cpp
  LIBRARIES icelcd_sim_panel PNG::PNG)
