whittle_room(
  ABOVE tree
  SOURCES
    graph.cpp
    names.cpp
    outline.cpp
    references.cpp
    retention.cpp
    scopes.cpp
    spellings.cpp
)
