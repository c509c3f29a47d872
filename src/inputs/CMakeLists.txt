whittle_room(
  ABOVE oracle parse
  SOURCES
    entries.cpp
    kept_regions.cpp
    keys.cpp
    language_choice.cpp
    layout.cpp
    parsing.cpp
    patterns.cpp
    subject.cpp
    workspace.cpp
)
