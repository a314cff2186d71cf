amb_test(search amb_search)

set_source_files_properties(explorer.cpp PROPERTIES COMPILE_OPTIONS -O2)
