amb_test(convert amb_test_support fmt::fmt)
