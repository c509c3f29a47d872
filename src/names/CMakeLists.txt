whittle_room(
  ABOVE tree
  SOURCES
    entities.cpp
    file_uses.cpp
    graph.cpp
    names.cpp
    outline.cpp
    references.cpp
    retention.cpp
    scopes.cpp
    spellings.cpp
)
