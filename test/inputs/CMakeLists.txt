whittle_tests(
  RUNS_PROGRAM
  ROOMS inputs
  SOURCES
    patterns_test.cpp
    project_test.cpp
)
