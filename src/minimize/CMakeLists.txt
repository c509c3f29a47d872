whittle_room(
  ABOVE base
  SOURCES
    cdd.cpp
    ddmin.cpp
    minimizer.cpp
    probdd.cpp
)
