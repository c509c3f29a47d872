whittle_tests(
  RUNS_PROGRAM
  ROOMS whittle
  SOURCES
    batch_test.cpp
    flaky_test.cpp
    interruption_test.cpp
    library_test.cpp
    mistakes_test.cpp
    own_passes_test.cpp
    patterns_test.cpp
    project_test.cpp
    reduction_test.cpp
    released_test.cpp
    scripts_test.cpp
)
