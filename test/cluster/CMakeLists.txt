whittle_tests(
  RUNS_PROGRAM
  ROOMS cluster
  SOURCES
    changes_test.cpp
    cores_test.cpp
    slurm_test.cpp
    wire_test.cpp
    workers_test.cpp
)
