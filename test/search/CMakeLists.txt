whittle_tests(
  ROOMS whittle
  SOURCES
    model_test.cpp
    regression_test.cpp
    round_test.cpp
    speculator_test.cpp
    search_test.cpp
)
