amb_library(amb_sweep amb_api)
