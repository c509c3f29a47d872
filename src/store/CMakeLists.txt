whittle_room(
  ABOVE verify
  SOURCES
    batch.cpp
    changes.cpp
    copies.cpp
    history.cpp
    journal.cpp
    log_file.cpp
    mark.cpp
    outputs.cpp
    path_locks.cpp
    results.cpp
    resume.cpp
    run_paths.cpp
    state_format.cpp
)
