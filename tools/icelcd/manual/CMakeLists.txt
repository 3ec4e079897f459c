add_executable(generate_manual bash.cpp fish.cpp main.cpp roff.cpp shell_words.cpp zsh.cpp)
target_compile_definitions(generate_manual PRIVATE ICELCD_VERSION="${PROJECT_VERSION}")
target_link_libraries(generate_manual PRIVATE icelcd_commands)
icelcd_enable_warnings(generate_manual)
icelcd_use_precompiled_headers(generate_manual icelcd_standard_headers)

foreach(name icelcd.1 completion.bash completion.fish completion.zsh)
  set(template ${CMAKE_CURRENT_SOURCE_DIR}/${name}.in)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_custom_command(
    OUTPUT ${output}
    COMMAND generate_manual ${template} ${output}
    DEPENDS generate_manual ${template}
    VERBATIM)
  list(APPEND outputs ${output})
endforeach()
add_custom_target(icelcd_manual ALL DEPENDS ${outputs})
