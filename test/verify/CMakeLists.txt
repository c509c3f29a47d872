whittle_tests(
  RUNS_PROGRAM
  ROOMS run
  SOURCES
    flaky_test.cpp
    mistakes_test.cpp
    scripts_test.cpp
)
