amb_library(amb_format amb_syntax)
