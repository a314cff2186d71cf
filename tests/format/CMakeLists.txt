amb_test(format amb_format)
