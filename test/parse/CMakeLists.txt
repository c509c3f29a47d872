whittle_tests(
  ROOMS search parse
  SOURCES
    code_stand_ins_test.cpp
    grammar_code_test.cpp
    languages_test.cpp
    parser_test.cpp
    plugged_faults_test.cpp
    recognition_test.cpp
)
