whittle_tests(
  ROOMS base
  SOURCES
    packed_test.cpp
    text_form_test.cpp
    wording_test.cpp
)
