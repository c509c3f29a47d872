whittle_tests(
  RUNS_PROGRAM
  ROOMS whittle
  SOURCES
    build_products_test.cpp
    interruption_test.cpp
    library_test.cpp
    own_passes_test.cpp
    reduction_test.cpp
)
