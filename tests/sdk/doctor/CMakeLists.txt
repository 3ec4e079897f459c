icelcd_add_tests(doctor SOURCES doctor_test.cpp read_back_test.cpp LIBRARIES icelcd::sim)
icelcd_add_tests(doctor_matrix SOURCES matrix_test.cpp LIBRARIES icelcd::sim LABEL faults)
