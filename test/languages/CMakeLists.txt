whittle_tests(
  ROOMS whittle
  SOURCES
    c_syntax_test.cpp
    compiled_test.cpp
    configuration_test.cpp
    corners_test.cpp
    formats_test.cpp
    low_level_test.cpp
    reduction_test.cpp
    scopes_test.cpp
    scripting_test.cpp
    syntax_test.cpp
)
