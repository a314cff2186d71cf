amb_test(prove amb_test_support amb_proofs)
