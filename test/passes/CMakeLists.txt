whittle_tests(
  ROOMS search parse oracle
  SOURCES
    files_test.cpp
    passes_test.cpp
    preprocessor_test.cpp
)
