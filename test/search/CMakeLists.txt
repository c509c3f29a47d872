whittle_tests(
  ROOMS whittle
  SOURCES
    regression_test.cpp
    search_test.cpp
)
