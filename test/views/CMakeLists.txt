whittle_tests(
  ROOMS whittle
  SOURCES
    bytes_test.cpp
    inner_test.cpp
    lines_test.cpp
)
