amb_test(io amb_io amb_test_folder)
