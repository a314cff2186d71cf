amb_library(amb_symbolic amb_check amb_prove amb_llvm)
