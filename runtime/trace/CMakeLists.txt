amb_library(amb_trace amb_engine amb_support)
