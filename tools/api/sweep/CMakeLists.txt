amb_library(amb_sweep amb_api amb_json_tree)
