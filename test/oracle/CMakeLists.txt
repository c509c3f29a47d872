whittle_tests(
  ROOMS oracle
  SOURCES
    oracle_test.cpp
)
