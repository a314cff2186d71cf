amb_library(amb_api_search amb_api amb_search)
