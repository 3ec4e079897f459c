include(GNUInstallDirs)

# icelcd_embed_fonts(TARGET): compiles the installed Spleen fonts into the target.
function(icelcd_embed_fonts target)
  find_path(ICELCD_SPLEEN_DIR spleen-5x8.pcf.gz
    PATHS /usr/share/fonts /usr/local/share/fonts
    PATH_SUFFIXES X11/misc misc spleen
    DOC "The folder of Spleen's .pcf.gz files")
  if(NOT ICELCD_SPLEEN_DIR)
    message(FATAL_ERROR "The Spleen fonts are missing; install fonts-spleen, or set "
                        "ICELCD_SPLEEN_DIR to the folder of spleen-5x8.pcf.gz")
  endif()

  set(font_files "")
  foreach(cell 5x8 6x12 8x16 12x24 16x32 32x64)
    set(file ${ICELCD_SPLEEN_DIR}/spleen-${cell}.pcf.gz)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} digits HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escapes ${digits})
    string(REGEX REPLACE ".*x" "" height ${cell})
    string(APPEND font_files "      {${height}, \"${escapes}\"sv},\n")
  endforeach()
  configure_file(src/text/built_in_fonts.cpp.in built_in_fonts.cpp @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_fonts.cpp)

  # Spleen's licence asks that its text go with every binary that holds the fonts.
  find_file(ICELCD_SPLEEN_LICENSE NAMES copyright LICENSE
    PATHS /usr/share/doc/fonts-spleen ${ICELCD_SPLEEN_DIR} NO_DEFAULT_PATH
    DOC "Spleen's licence, to be installed")
  if(ICELCD_SPLEEN_LICENSE)
    install(FILES ${ICELCD_SPLEEN_LICENSE} DESTINATION ${CMAKE_INSTALL_DOCDIR}
      RENAME LICENSE.spleen)
  else()
    message(WARNING "Spleen's licence was not found; set ICELCD_SPLEEN_LICENSE before packaging")
  endif()
endfunction()
