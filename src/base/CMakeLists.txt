whittle_room(
  LIBRARIES ${XXHASH_LIBRARY}
  SOURCES
    digest.cpp
    error_text.cpp
    files.cpp
    text_form.cpp
    wording.cpp
)
