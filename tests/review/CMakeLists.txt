amb_test(review amb_test_support)
