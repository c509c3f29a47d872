whittle_room(
  ABOVE verify
  SOURCES
    batch.cpp
    changes.cpp
    copies.cpp
    history.cpp
    journal.cpp
    mark.cpp
    outputs.cpp
    results.cpp
    resume.cpp
    state_format.cpp
)
