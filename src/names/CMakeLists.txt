whittle_room(
  ABOVE tree
  SOURCES
    names.cpp
    outline.cpp
)
