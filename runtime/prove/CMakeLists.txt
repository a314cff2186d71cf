add_subdirectory(check)
amb_library(amb_prove amb_proof_check)
