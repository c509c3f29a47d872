whittle_room(
  ABOVE base
  SOURCES
    ddmin.cpp
    minimizer.cpp
    probdd.cpp
)
