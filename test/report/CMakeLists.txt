whittle_tests(
  RUNS_PROGRAM
  ROOMS report
  SOURCES
    report_test.cpp
)
