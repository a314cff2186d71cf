amb_library(amb_amoebotsim amb_engine amb_llvm amb_trace)
