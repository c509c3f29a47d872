whittle_tests(
  ROOMS whittle
  SOURCES
    callbacks_test.cpp
)

# In C, so that the header is held to that language.
add_executable(c_interface_test c_interface_test.c)
set_target_properties(c_interface_test PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF)
target_compile_options(c_interface_test PRIVATE -Wpedantic)
target_link_libraries(c_interface_test PRIVATE Whittle::c)
add_dependencies(quick_tests c_interface_test)
add_test(NAME c_interface COMMAND c_interface_test)
set_tests_properties(c_interface PROPERTIES LABELS quick TIMEOUT ${hang_seconds})

# Python cannot load a sanitized library.
if(NOT WHITTLE_SANITIZE AND NOT WHITTLE_FUZZ)
  add_test(NAME python COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(python PROPERTIES LABELS quick TIMEOUT ${hang_seconds})
endif()
