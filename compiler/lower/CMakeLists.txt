amb_library(amb_lower amb_check)
