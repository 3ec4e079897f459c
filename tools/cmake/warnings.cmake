# Per target, so that Verilator's generated code is not held to these.
function(icelcd_enable_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    "$<$<COMPILE_LANGUAGE:CXX>:-Wold-style-cast;-Wnon-virtual-dtor>"
    -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<BOOL:${ICELCD_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()
