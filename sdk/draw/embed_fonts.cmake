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
endfunction()
