amb_library(amb_words amb_llvm amb_support)
