whittle_tests(
  ROOMS whittle
  SOURCES
    reduction_test.cpp
    syntax_test.cpp
)
