find_package(pugixml REQUIRED)

amb_test(render amb_test_support amb_render pugixml::pugixml)
