whittle_tests(
  RUNS_PROGRAM
  ROOMS report
  SOURCES
    display_test.cpp
    report_test.cpp
)
