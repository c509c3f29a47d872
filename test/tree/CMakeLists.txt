whittle_tests(
  ROOMS search parse
  SOURCES
    edit_test.cpp
    plain_text_test.cpp
    project_test.cpp
)
