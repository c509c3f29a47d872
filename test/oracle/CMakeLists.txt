whittle_tests(
  ROOMS oracle
  SOURCES
    excerpt_test.cpp
    folder_pool_test.cpp
    oracle_test.cpp
    delta_store_test.cpp
)
