amb_library(amb_check amb_syntax)
