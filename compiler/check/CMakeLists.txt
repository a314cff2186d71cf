amb_library(amb_check amb_shapes amb_syntax)
