amb_test(plan amb_survey amb_test_folder amb_cross_check)
