whittle_room(
  ABOVE tree
  SOURCES
    byte_views.cpp
    chunks.cpp
    escapes.cpp
    hunk_views.cpp
    inner_views.cpp
    selection.cpp
    views.cpp
)
