# The engine is linked for CrossCheck alone. The verifier uses none of its code.
amb_library(amb_verify amb_trace amb_engine amb_support)
