# Per target, so that Verilator's generated code is not held to these.
function(icelcd_enable_warnings target)
  if(MSVC OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    return() # Only GCC and Clang know these options, and Clang not when it stands in for MSVC.
  endif()
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    "$<$<COMPILE_LANGUAGE:CXX>:-Wold-style-cast;-Wnon-virtual-dtor>"
    -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<BOOL:${ICELCD_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()
