whittle_room(
  ABOVE inputs
  SOURCES
    checks.cpp
    diagnosis.cpp
    direct_tester.cpp
    error_form.cpp
    error_reader.cpp
    flakiness.cpp
    repeated_test.cpp
    retesting_oracle.cpp
)

set(forms_file ${PROJECT_SOURCE_DIR}/grammars/errors.txt)
file(READ ${forms_file} forms)
file(CONFIGURE OUTPUT errors.inc CONTENT "R\"whittle(@forms@)whittle\"" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${forms_file})
target_include_directories(whittle_verify PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
