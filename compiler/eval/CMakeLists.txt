amb_library(amb_eval amb_lower amb_explain amb_engine amb_plan amb_stability)
