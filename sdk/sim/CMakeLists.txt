add_subdirectory(panel)
add_subdirectory(usb)
