whittle_room(
  ABOVE inputs
  SOURCES
    checks.cpp
    diagnosis.cpp
    direct_tester.cpp
    flakiness.cpp
    repeated_test.cpp
    retesting_oracle.cpp
)
