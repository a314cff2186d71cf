amb_library(amb_proofs amb_api amb_symbolic)
# A script's test can ask for a proof.
target_link_libraries(amb_api PUBLIC amb_proofs)
