whittle_tests(
  ROOMS search parse
  SOURCES
    names_test.cpp
)
