whittle_tests(
  ROOMS whittle
  SOURCES
    model_test.cpp
    regression_test.cpp
    search_test.cpp
)
