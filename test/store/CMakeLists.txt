whittle_tests(
  RUNS_PROGRAM
  ROOMS store
  SOURCES
    batch_test.cpp
    nothing_lost_test.cpp
    outputs_test.cpp
    released_test.cpp
    state_format_test.cpp
)
