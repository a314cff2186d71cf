amb_test(engine amb_engine amb_cross_check)

# Making up rounds is most of the work of the property tests.
set_source_files_properties(shapes.cpp rounds.cpp PROPERTIES COMPILE_OPTIONS -O2)
