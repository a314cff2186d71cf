amb_library(amb_plan amb_engine amb_support)
