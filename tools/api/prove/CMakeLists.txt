amb_library(amb_proofs amb_api amb_symbolic)
