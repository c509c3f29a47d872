whittle_room(
  LIBRARIES Whittle::xxhash
  SOURCES
    digest.cpp
    error_text.cpp
    files.cpp
    programs.cpp
    text_form.cpp
    wording.cpp
)
