foreach(name agg_pic stb gif png)
  amb_system_library(${name})
endforeach()
find_path(AMB_AGG_HEADERS agg_basics.h PATH_SUFFIXES agg2 REQUIRED)
find_file(AMB_FONT DejaVuSans.ttf REQUIRED DOC "The TrueType font of PNG and GIF pictures"
  PATHS /usr/share/fonts PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF)

amb_library(amb_draw amb_engine amb_stability amb_llvm fmt::fmt amb_system_agg_pic
            amb_system_stb amb_system_gif amb_system_png amb_system_z)
target_include_directories(amb_draw SYSTEM PRIVATE ${AMB_AGG_HEADERS})

configure_file(font_data.c.in font_data.c @ONLY)
target_sources(amb_draw PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/font_data.c)

# Each module stands after those that it imports.
set(player index.html player.css geometry.js coding.js recording.js frame.js timeline.js camera.js
  vector_pen.js pixel_pen.js overlays.js scenery.js draw.js chart.js panels.js tags.js pointer.js
  player.js controls.js address.js watch.js main.js)
list(TRANSFORM player PREPEND ${PROJECT_SOURCE_DIR}/tools/player/)
amb_embed(amb_draw playerFiles ${player})
