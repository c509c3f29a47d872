whittle_tests(
  ROOMS whittle
  SOURCES
    ending_test.cpp
    evidence_test.cpp
    model_test.cpp
    regression_test.cpp
    round_test.cpp
    search_test.cpp
    speculator_test.cpp
)
