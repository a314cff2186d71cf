amb_library(amb_render amb_api amb_draw)
