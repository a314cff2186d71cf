amb_library(amb_verify amb_trace amb_support)
