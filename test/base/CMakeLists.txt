whittle_tests(
  ROOMS base
  SOURCES
    text_form_test.cpp
    wording_test.cpp
)
