amb_test(stability amb_stability)

# Brute force is most of the time that these tests take.
set_source_files_properties(reference.cpp PROPERTIES COMPILE_OPTIONS -O2)
