find_package(doctest REQUIRED)

add_library(whittle_test_main OBJECT main.cpp)
target_link_libraries(whittle_test_main PUBLIC doctest::doctest)

# One test program for each folder.
function(whittle_add_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE whittle_test_main ${ARGN})
  target_include_directories(${folder}_tests PRIVATE ${PROJECT_SOURCE_DIR}/test)
  target_compile_definitions(${folder}_tests PRIVATE WHITTLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endfunction()

foreach(folder base tree minimize runtime passes search languages)
  whittle_add_tests(${folder} whittle_core)
endforeach()
whittle_add_tests(oracle whittle_oracle whittle_core)
whittle_add_tests(cli whittle_cli)
target_compile_definitions(cli_tests PRIVATE WHITTLE_PROGRAM="$<TARGET_FILE:whittle>")
add_dependencies(cli_tests whittle)

# Without libFuzzer each fuzz target replays its seeds, so that it keeps building and working.
add_library(whittle_fuzz_replay OBJECT fuzz/replay.cpp)
target_link_libraries(whittle_fuzz_replay PRIVATE whittle_core)
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*_fuzz.cpp)
foreach(source IN LISTS fuzz_sources)
  get_filename_component(target ${source} NAME_WE)
  string(REGEX REPLACE "_fuzz$" "" name ${target})
  add_executable(${target} ${source})
  target_compile_definitions(${target} PRIVATE WHITTLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE whittle_core)
  if(WHITTLE_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(${target} PRIVATE whittle_fuzz_replay)
    add_test(NAME ${target} COMMAND ${target} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds/${name})
  endif()
endforeach()
target_link_libraries(state_fuzz PRIVATE whittle_cli)

add_executable(in_process ../docs/examples/in_process.cpp)
target_link_libraries(in_process PRIVATE Whittle::whittle)
add_test(NAME example COMMAND in_process)

# A user's project cannot link a sanitized library.
if(NOT WHITTLE_SANITIZE AND NOT WHITTLE_FUZZ)
  add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check.sh ${PROJECT_BINARY_DIR})
endif()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/corpus)
  # Debian's own Python is the one that sees its SciPy and Matplotlib.
  add_test(NAME corpus COMMAND /usr/bin/python3 -m unittest discover test/corpus
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(corpus PROPERTIES ENVIRONMENT WHITTLE=$<TARGET_FILE:whittle>)
endif()

# Only so that a hang ends.
get_directory_property(all_tests TESTS)
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 600)
