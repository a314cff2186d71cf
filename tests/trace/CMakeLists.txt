amb_test(trace amb_test_folder amb_trace)
