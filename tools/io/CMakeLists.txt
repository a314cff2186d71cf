# Linked statically where possible, since each shared library slows every start.
find_library(AMB_ZSTD NAMES libzstd.a zstd REQUIRED)

amb_library(amb_io amb_support ${AMB_ZSTD})
