whittle_tests(
  ROOMS search parse
  SOURCES
    passes_test.cpp
    preprocessor_test.cpp
)
