icelcd_add_tests(profile SOURCES profile_test.cpp LIBRARIES icelcd::profile)
