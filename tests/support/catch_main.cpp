// Built only where Catch2 2 was installed without its optional library.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
