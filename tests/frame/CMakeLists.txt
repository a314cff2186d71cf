amb_test(frame amb_test_support)
