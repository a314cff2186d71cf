amb_library(amb_words amb_llvm fmt::fmt)
