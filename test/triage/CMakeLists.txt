whittle_tests(
  RUNS_PROGRAM
  ROOMS triage
  SOURCES
    bad_input_test.cpp
    command_test.cpp
    comparison_test.cpp
    failing_test.cpp
    real_tools_test.cpp
    signature_test.cpp
)
