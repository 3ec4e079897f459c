set(ICELCD_SANITIZE "" CACHE STRING "Sanitizers for the host code: address,undefined or thread")

# A target that sets the property ICELCD_UNINSTRUMENTED is compiled as in any other build.
if(ICELCD_SANITIZE)
  set(instrumented "$<NOT:$<BOOL:$<TARGET_PROPERTY:ICELCD_UNINSTRUMENTED>>>")
  # -O1 and -g1 compile fastest among the levels that still run quickly and give line numbers.
  foreach(option -fsanitize=${ICELCD_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer
                 -O1 -g1 -D_GLIBCXX_ASSERTIONS)
    add_compile_options("$<${instrumented}:${option}>")
  endforeach()
  add_link_options(-fsanitize=${ICELCD_SANITIZE})
endif()
