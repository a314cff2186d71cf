amb_test(search amb_search)

set_source_files_properties(explorer.cpp PROPERTIES COMPILE_OPTIONS -O2)

# All pairs of two amoebots take long, and give the sanitizers nothing that the samples do not.
add_test(NAME search.pairs COMMAND test_search [pairs])
set_tests_properties(search.pairs PROPERTIES LABELS plain)
