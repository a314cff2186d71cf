amb_library(amb_convert amb_engine amb_io amb_llvm amb_trace)
