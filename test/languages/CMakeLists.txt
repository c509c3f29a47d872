whittle_tests(
  ROOMS whittle
  SOURCES
    c_syntax_test.cpp
    configuration_test.cpp
    reduction_test.cpp
    scripting_test.cpp
    syntax_test.cpp
)
