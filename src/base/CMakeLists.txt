whittle_room(
  LIBRARIES ${XXHASH_LIBRARY}
  SOURCES
    digest.cpp
    error_text.cpp
    files.cpp
    programs.cpp
    text_form.cpp
    wording.cpp
)
