amb_test(shapes amb_shapes)
