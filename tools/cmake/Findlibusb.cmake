# Makes libusb::libusb. libusb has no CMake package, and the core must build without pkg-config.
include(FindPackageHandleStandardArgs)

find_path(libusb_INCLUDE_DIR libusb.h PATH_SUFFIXES libusb-1.0)
find_library(libusb_LIBRARY NAMES usb-1.0 libusb-1.0)
mark_as_advanced(libusb_INCLUDE_DIR libusb_LIBRARY)
find_package_handle_standard_args(libusb
  REQUIRED_VARS libusb_LIBRARY libusb_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "Install libusb 1.0 with its headers: on Debian, libusb-1.0-0-dev")

if(libusb_FOUND AND NOT TARGET libusb::libusb)
  add_library(libusb::libusb UNKNOWN IMPORTED)
  set_target_properties(libusb::libusb PROPERTIES
    IMPORTED_LOCATION "${libusb_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${libusb_INCLUDE_DIR}")
endif()
