whittle_tests(
  ROOMS search parse
  SOURCES
    languages_test.cpp
    parser_test.cpp
    plugged_faults_test.cpp
    recognition_test.cpp
)
