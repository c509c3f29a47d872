whittle_tests(
  ROOMS grammar
  SOURCES
    manifest_test.cpp
)
