whittle_room(
  ABOVE verify
  SOURCES
    batch.cpp
    changes.cpp
    history.cpp
    journal.cpp
    results.cpp
    resume.cpp
    state_format.cpp
)
