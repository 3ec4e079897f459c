# Apart from icelcd_firmware, so that a change here does not generate firmware.vh again.
add_library(icelcd_bitstream_format STATIC bitstream_file.cpp crc.cpp ice40_image.cpp rom_map.cpp)
set_target_properties(icelcd_bitstream_format PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(icelcd_bitstream_format PUBLIC icelcd_firmware)
icelcd_enable_warnings(icelcd_bitstream_format)

add_executable(finish_bitstream EXCLUDE_FROM_ALL finish_bitstream.cpp)
target_link_libraries(finish_bitstream PRIVATE icelcd_bitstream_format)
icelcd_enable_warnings(finish_bitstream)
