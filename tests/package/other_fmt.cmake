# The package in amb_DIR must refuse a much later fmt, which this script makes up in fmt_DIR.
file(WRITE ${fmt_DIR}/fmt-config.cmake "")
file(WRITE ${fmt_DIR}/fmt-config-version.cmake
     "set(PACKAGE_VERSION 99.0.0)\nset(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
include(${amb_DIR}/amb-config.cmake)
if(amb_FOUND OR NOT amb_NOT_FOUND_MESSAGE MATCHES "built with fmt [0-9]+, but fmt 99.0.0")
  message(FATAL_ERROR "fmt 99 was not refused: ${amb_NOT_FOUND_MESSAGE}")
endif()
