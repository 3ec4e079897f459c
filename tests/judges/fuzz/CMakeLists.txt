# Only clang has libFuzzer, so a test builds the fuzzer, and fails if clang++ is missing. The
# project's own compiler sees the target too, which keeps it under warnings and lint.
add_library(netpbm_fuzz_target OBJECT netpbm_fuzzer.cpp)
target_link_libraries(netpbm_fuzz_target PRIVATE icelcd::draw)
icelcd_enable_warnings(netpbm_fuzz_target)

set(sdk ${PROJECT_SOURCE_DIR}/sdk)
get_target_property(reader_sources icelcd_draw SOURCES)
list(FILTER reader_sources INCLUDE REGEX "netpbm|bad_picture|render/")
list(TRANSFORM reader_sources PREPEND ${sdk}/draw/)

add_test(NAME "fuzz: build the netpbm fuzzer"
  COMMAND clang++ -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
    -I${sdk}/include -I${sdk}/draw/include -I${sdk}/draw/src
    ${CMAKE_CURRENT_SOURCE_DIR}/netpbm_fuzzer.cpp ${reader_sources}
    ${sdk}/src/common/error.cpp ${sdk}/src/picture/frame.cpp
    -o netpbm_fuzzer)
set_tests_properties("fuzz: build the netpbm fuzzer" PROPERTIES
  LABELS sanitizers FIXTURES_SETUP netpbm_fuzzer)

add_test(NAME "fuzz: netpbm streams"
  COMMAND ${CMAKE_CURRENT_BINARY_DIR}/netpbm_fuzzer -seed=1 -runs=100000 -max_len=256
    -dict=${CMAKE_CURRENT_SOURCE_DIR}/netpbm.dict)
set_tests_properties("fuzz: netpbm streams" PROPERTIES
  LABELS sanitizers FIXTURES_REQUIRED netpbm_fuzzer)
