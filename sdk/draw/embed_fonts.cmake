include(GNUInstallDirs)

# find_font_folder(VARIABLE FILE PACKAGE)
function(find_font_folder variable file package)
  find_path(${variable} ${file}
    PATHS /usr/share/fonts /usr/local/share/fonts /usr/share/X11/fonts
    PATH_SUFFIXES X11/misc misc spleen
    DOC "The folder of ${file}")
  if(NOT ${variable})
    message(FATAL_ERROR
      "A font is missing; install ${package}, or set ${variable} to the folder of ${file}")
  endif()
endfunction()

# add_font_file(NAME FILE): extends `font_files` for built_in_fonts.cpp.in.
function(add_font_file name file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} digits HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escapes ${digits})
  set(font_files "${font_files}      {\"${name}\", \"${escapes}\"sv},\n" PARENT_SCOPE)
endfunction()

# install_font_licence(VARIABLE NAME PATH...): its text goes with every binary that holds a font.
function(install_font_licence variable name)
  find_file(${variable} NAMES copyright LICENSE COPYING PATHS ${ARGN} NO_DEFAULT_PATH
    DOC "The licence of ${name}, to be installed")
  if(${variable})
    install(FILES ${${variable}} DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME LICENSE.${name})
  else()
    message(WARNING "The licence of ${name} was not found; set ${variable} before packaging")
  endif()
endfunction()

# icelcd_embed_fonts(TARGET): compiles the installed Spleen and misc-fixed fonts into the target.
function(icelcd_embed_fonts target)
  find_font_folder(ICELCD_SPLEEN_DIR spleen-5x8.pcf.gz fonts-spleen)
  find_font_folder(ICELCD_FIXED_DIR 6x12.pcf.gz xfonts-base)

  set(font_files "")
  foreach(cell 5x8 6x12 8x16 12x24 16x32 32x64)
    string(REGEX REPLACE ".*x" "" height ${cell})
    add_font_file(spleen-${height} ${ICELCD_SPLEEN_DIR}/spleen-${cell}.pcf.gz)
  endforeach()
  foreach(cell 5x8 6x12 8x13)
    add_font_file(fixed-${cell} ${ICELCD_FIXED_DIR}/${cell}.pcf.gz)
  endforeach()
  configure_file(src/font/built_in_fonts.cpp.in built_in_fonts.cpp @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_fonts.cpp)

  install_font_licence(ICELCD_SPLEEN_LICENSE spleen
    /usr/share/doc/fonts-spleen ${ICELCD_SPLEEN_DIR})
  install_font_licence(ICELCD_FIXED_LICENSE misc-fixed
    /usr/share/doc/xfonts-base ${ICELCD_FIXED_DIR})
endfunction()
