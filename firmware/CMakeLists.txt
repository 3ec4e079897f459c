set(ICELCD_USB_VENDOR_ID 1209 CACHE STRING "USB vendor ID, four hex digits")
set(ICELCD_USB_PRODUCT_ID 0001 CACHE STRING "USB product ID, four hex digits")
foreach(id ICELCD_USB_VENDOR_ID ICELCD_USB_PRODUCT_ID)
  if(NOT ${id} MATCHES "^[0-9a-fA-F][0-9a-fA-F][0-9a-fA-F][0-9a-fA-F]$")
    message(FATAL_ERROR "${id} is '${${id}}'; give four hex digits, such as 1209")
  endif()
endforeach()

add_library(icelcd_protocol INTERFACE)
target_include_directories(icelcd_protocol INTERFACE include)
target_compile_definitions(icelcd_protocol INTERFACE
  ICELCD_USB_VENDOR_ID=0x${ICELCD_USB_VENDOR_ID}
  ICELCD_USB_PRODUCT_ID=0x${ICELCD_USB_PRODUCT_ID})
