whittle_tests(
  ROOMS grammar
  SOURCES
    code_pages_test.cpp
    manifest_test.cpp
)
