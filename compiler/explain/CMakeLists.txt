amb_library(amb_explain amb_engine amb_support)
