icelcd_add_tests(survey WITH_LONG_CASES
  SOURCES panel_choice_test.cpp wirings_test.cpp LIBRARIES icelcd::sim icelcd_protocol)
target_include_directories(test_survey PRIVATE ${PROJECT_SOURCE_DIR}/sdk/src)
