whittle_tests(
  ROOMS whittle
  SOURCES
    model_test.cpp
    regression_test.cpp
    round_test.cpp
    scout_test.cpp
    search_test.cpp
)
