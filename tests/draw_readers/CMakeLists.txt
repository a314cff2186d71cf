amb_test(draw_readers amb_test_support amb_draw)
set_tests_properties(draw_readers PROPERTIES LABELS "plain;external")
