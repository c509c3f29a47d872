whittle_tests(
  ROOMS minimize
  SOURCES
    minimizer_test.cpp
)
