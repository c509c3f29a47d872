whittle_room(
  ABOVE run
  LIBRARIES Threads::Threads
  SOURCES
    predicate_oracle.cpp
    whittle.cpp
    whittle_c.cpp
)
target_compile_definitions(whittle_whittle PRIVATE WHITTLE_VERSION="${PROJECT_VERSION}")
