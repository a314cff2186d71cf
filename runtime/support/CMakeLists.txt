amb_library(amb_support fmt::fmt Threads::Threads)
