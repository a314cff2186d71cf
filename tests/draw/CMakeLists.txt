find_package(pugixml REQUIRED)

amb_test(draw amb_test_support amb_draw pugixml::pugixml)
