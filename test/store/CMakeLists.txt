whittle_tests(
  RUNS_PROGRAM
  ROOMS store
  SOURCES
    batch_test.cpp
    released_test.cpp
)
