# A static library is of no use without those that it links. Rather than list them a second time,
# these functions follow the build's own links, and write down what a user's build must find.

# list_links(TARGET OWN FOREIGN): all that a user of the target must link, the target included.
# OWN gets this project's targets, and FOREIGN the imported ones, named Package::Target.
function(list_links root own_result foreign_result)
  set(own)
  set(foreign)
  set(pending ${root})
  while(pending)
    list(POP_FRONT pending link)
    string(REGEX REPLACE "^\\$<LINK_ONLY:(.*)>$" "\\1" link ${link})
    if(link MATCHES "^icelcd::")
      get_property(link TARGET ${link} PROPERTY ALIASED_TARGET)
    endif()
    if(link MATCHES "^[A-Za-z0-9_]+::")
      list(APPEND foreign ${link})
    elseif(TARGET ${link} AND NOT link IN_LIST own)
      list(APPEND own ${link})
      get_property(links TARGET ${link} PROPERTY INTERFACE_LINK_LIBRARIES)
      list(APPEND pending ${links})
    endif()
  endwhile()
  list(REMOVE_DUPLICATES foreign)
  set(${own_result} ${own} PARENT_SCOPE)
  set(${foreign_result} ${foreign} PARENT_SCOPE)
endfunction()

# command_to_find(IMPORTED_TARGET RESULT): the line of CMake that makes the target, if it can.
function(command_to_find imported result)
  string(REPLACE "::" ";" parts ${imported})
  list(POP_FRONT parts package name)
  if(package STREQUAL "PkgConfig")
    set(${result} "_icelcd_find_with_pkg_config(${name} ${${name}_MODULE_NAME})" PARENT_SCOPE)
  else()
    set(${result} "find_package(${package} QUIET)" PARENT_SCOPE)
  endif()
endfunction()

# Keeps the paths of the source tree out of the installed package.
function(confine_includes_to_build target)
  foreach(property INTERFACE_INCLUDE_DIRECTORIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES)
    get_property(directories TARGET ${target} PROPERTY ${property})
    if(directories)
      list(TRANSFORM directories REPLACE ".+" "$<BUILD_INTERFACE:\\0>")
      set_property(TARGET ${target} PROPERTY ${property} ${directories})
    endif()
  endforeach()
endfunction()

# install_component(NAME TARGET target [HEADERS directory])
# Installs the target as icelcd::NAME, with whatever it links that no earlier component has.
# Extends `installed_targets`, and `component_loaders` for icelcd-config.cmake.in.
function(install_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TARGET;HEADERS" "")
  list_links(${arg_TARGET} targets imports)
  list(REMOVE_ITEM targets ${installed_targets})
  foreach(target IN LISTS targets)
    confine_includes_to_build(${target})
    string(REGEX REPLACE "^icelcd_" "detail_" export_name ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${export_name})
  endforeach()
  set_target_properties(${arg_TARGET} PROPERTIES EXPORT_NAME ${name})

  install(TARGETS ${targets} EXPORT ${name}-targets
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${name}-targets NAMESPACE icelcd:: DESTINATION ${cmake_package_dir})
  if(arg_HEADERS)
    # These two are the inside of `icelcd sim-run`, whose library is not installed.
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/${arg_HEADERS}/ TYPE INCLUDE
      PATTERN sim/run.hpp EXCLUDE
      PATTERN sim/wall_clock.hpp EXCLUDE)
  endif()

  foreach(imported IN LISTS imports)
    command_to_find(${imported} command)
    string(APPEND component_loaders "${command}\n")
  endforeach()
  list(JOIN imports " " imports)
  string(APPEND component_loaders "_icelcd_load_component(${name} ${imports})\n\n")
  list(APPEND installed_targets ${targets})
  return(PROPAGATE component_loaders installed_targets)
endfunction()
