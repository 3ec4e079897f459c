target_sources(icelcd_core PRIVATE
  bitstream.cpp boot_roms.cpp notes.cpp raster_settings.cpp whole_file.cpp)
# As objects, so that the core stays a single library.
target_sources(icelcd_core PRIVATE
  $<TARGET_OBJECTS:icelcd_bitstream_format> $<TARGET_OBJECTS:icelcd_firmware>)
