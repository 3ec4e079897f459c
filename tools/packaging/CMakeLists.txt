# What `cmake --install` delivers, and make-debs divides into packages. The tree can be moved, since
# every path but those in the systemd unit is relative.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(cmake_package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/icelcd)
include(components.cmake)

install_component(icelcd TARGET icelcd_core HEADERS sdk/include)
install_component(c TARGET icelcd_c)
foreach(library draw profile sim)
  if(TARGET icelcd_${library})
    install_component(${library} TARGET icelcd_${library} HEADERS sdk/${library}/include)
  endif()
endforeach()

configure_file(icelcd-config.cmake.in icelcd-config.cmake @ONLY)
# The API only grows until the major version changes, and so does the shared library's ABI.
write_basic_package_version_file(icelcd-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  ${CMAKE_CURRENT_BINARY_DIR}/icelcd-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/icelcd-config-version.cmake
  ../cmake/Findlibftdi.cmake
  ../cmake/Findlibusb.cmake
  DESTINATION ${cmake_package_dir})

include(pkg_config.cmake)

if(ICELCD_BUILD_COMMAND)
  set(manual ${PROJECT_BINARY_DIR}/tools/icelcd/manual)
  install(TARGETS icelcd_command)
  install(FILES ${manual}/icelcd.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manual}/completion.bash RENAME icelcd
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${manual}/completion.fish RENAME icelcd.fish
    DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
  install(FILES ${manual}/completion.zsh RENAME _icelcd
    DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/tools/icelcd/monitor/shipped/
    DESTINATION ${CMAKE_INSTALL_DATADIR}/icelcd/layouts FILES_MATCHING PATTERN *.toml)
endif()

if(LINUX)
  # udev reads lib/, whatever the system's libraries use.
  install(FILES ${PROJECT_BINARY_DIR}/firmware/70-icelcd.rules DESTINATION lib/udev/rules.d)
  install(FILES group.sysusers RENAME icelcd-group.conf DESTINATION lib/sysusers.d)
  if(ICELCD_BUILD_COMMAND)
    add_subdirectory(service)
  endif()
endif()
# They take minutes and the FPGA tools, so they go in only if they have been built.
install(DIRECTORY ${PROJECT_BINARY_DIR}/bitstreams DESTINATION ${CMAKE_INSTALL_DATADIR}/icelcd
  OPTIONAL FILES_MATCHING PATTERN *.bin)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ ${PROJECT_SOURCE_DIR}/sdk/examples TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

# `cmake --build . --target icelcd_installed` builds all of the above, and no tests.
add_custom_target(icelcd_installed)
add_dependencies(icelcd_installed firmware ${installed_targets})
if(ICELCD_BUILD_COMMAND)
  add_dependencies(icelcd_installed icelcd_command icelcd_manual)
endif()
