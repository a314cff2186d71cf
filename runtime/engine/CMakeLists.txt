amb_library(amb_engine amb_support)
