amb_library(amb_source amb_support amb_words)
