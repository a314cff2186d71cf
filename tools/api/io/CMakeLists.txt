amb_system_library(zstd)
amb_library(amb_io amb_support amb_system_zstd)
