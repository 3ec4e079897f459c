# Most of the time that a small source takes goes into the headers, so a target's sources in one
# folder are compiled as one unit. CMake's own batches would shift with every new file, and with
# them the file-local names that must not clash.

function(icelcd_group_sources_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(target_directory ${target} SOURCE_DIR)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${target_directory} NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder_name)
    string(MAKE_C_IDENTIFIER ${folder_name} group)
    set_source_files_properties(${source} TARGET_DIRECTORY ${target}
      PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Call this last, when every target under the directory has its sources.
function(icelcd_group_sources_under directory)
  get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    icelcd_group_sources_by_folder(${target})
  endforeach()
  get_directory_property(subdirectories DIRECTORY ${directory} SUBDIRECTORIES)
  foreach(subdirectory IN LISTS subdirectories)
    icelcd_group_sources_under(${subdirectory})
  endforeach()
endfunction()
