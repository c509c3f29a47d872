whittle_tests(
  RUNS_PROGRAM
  ROOMS cli
  SOURCES
    command_line_test.cpp
    manuals_test.cpp
)
