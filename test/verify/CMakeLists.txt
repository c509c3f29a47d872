whittle_tests(
  RUNS_PROGRAM
  ROOMS run
  SOURCES
    error_reader_test.cpp
    flaky_test.cpp
    mistakes_test.cpp
    scripts_test.cpp
    validity_test.cpp
)
