amb_add_folders()
amb_library(amb_plan amb_plan_plain amb_engine amb_support)
