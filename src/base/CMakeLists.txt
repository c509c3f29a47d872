whittle_room(
  LIBRARIES ${XXHASH_LIBRARY}
  SOURCES
    digest.cpp
    files.cpp
    text_form.cpp
    wording.cpp
)
