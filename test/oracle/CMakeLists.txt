whittle_tests(
  ROOMS oracle
  SOURCES
    folder_pool_test.cpp
    oracle_test.cpp
    shelf_test.cpp
)
