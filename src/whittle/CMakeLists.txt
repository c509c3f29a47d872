whittle_room(
  ABOVE run
  SOURCES
    whittle.cpp
)
