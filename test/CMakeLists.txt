find_package(doctest REQUIRED)
enable_language(C)

# Compiling and linking the tests takes far longer than their own code runs, so both are made cheap.
add_compile_options($<$<CONFIG:Release,RelWithDebInfo>:-O0>)
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold HAS_MOLD)
if(HAS_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

add_library(whittle_test_main OBJECT main.cpp)
target_link_libraries(whittle_test_main PUBLIC doctest::doctest)

# One test program for each folder, which lists its sources and the rooms that it needs.
function(whittle_tests)
  cmake_parse_arguments(PARSE_ARGV 0 tests RUNS_PROGRAM "" "ROOMS;SOURCES")
  get_filename_component(name ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  list(TRANSFORM tests_ROOMS PREPEND whittle_)
  add_executable(${name}_tests ${tests_SOURCES})
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
  target_link_libraries(${name}_tests PRIVATE whittle_test_main ${tests_ROOMS})
  target_include_directories(${name}_tests PRIVATE ${PROJECT_SOURCE_DIR}/test)
  target_compile_definitions(${name}_tests PRIVATE WHITTLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(tests_RUNS_PROGRAM)
    target_compile_definitions(${name}_tests PRIVATE WHITTLE_PROGRAM="$<TARGET_FILE:whittle>")
    add_dependencies(${name}_tests whittle)
  endif()
  add_test(NAME ${name} COMMAND ${name}_tests)
  set_tests_properties(${name} PROPERTIES TIMEOUT ${hang_seconds})
  if(NOT tests_RUNS_PROGRAM AND NOT name STREQUAL languages)
    set_property(TEST ${name} APPEND PROPERTY LABELS unit)
    add_dependencies(unit_tests ${name}_tests)
  endif()
  if(name IN_LIST quick_folders)
    set_property(TEST ${name} APPEND PROPERTY LABELS quick)
    add_dependencies(quick_tests ${name}_tests)
  endif()
endfunction()

# The quick tests, which scripts/test-conda runs, use each of the libraries that Whittle depends on.
set(quick_folders base grammar parse oracle cli library)
add_custom_target(quick_tests)
# The unit tests run neither the program nor a compiler.
add_custom_target(unit_tests)

set(hang_seconds 1500)  # only so that a hang ends
foreach(folder base tree minimize grammar parse names passes search views oracle cluster inputs verify store run report triage cli library languages)
  add_subdirectory(${folder})
endforeach()

# Without libFuzzer each fuzz target replays its seeds, so that it keeps building and working.
add_library(whittle_fuzz_replay OBJECT fuzz/replay.cpp)
target_link_libraries(whittle_fuzz_replay PRIVATE whittle_base)
foreach(name manifest state tables text)
  set(target ${name}_fuzz)
  add_executable(${target} fuzz/${target}.cpp)
  target_compile_definitions(${target} PRIVATE WHITTLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE whittle_run)
  if(WHITTLE_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(${target} PRIVATE whittle_fuzz_replay)
    add_test(NAME ${target} COMMAND ${target} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds/${name})
    set_tests_properties(${target} PROPERTIES LABELS unit)
    add_dependencies(unit_tests ${target})
  endif()
endforeach()

add_executable(in_process ../docs/examples/in_process.cpp)
target_link_libraries(in_process PRIVATE Whittle::whittle)
add_test(NAME example COMMAND in_process)

# A user's project cannot link a sanitized library.
if(NOT WHITTLE_SANITIZE AND NOT WHITTLE_FUZZ)
  add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check.sh ${PROJECT_BINARY_DIR})
  add_test(NAME packages COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/packages.sh ${PROJECT_BINARY_DIR})
  find_program(ZSH zsh)
  if(ZSH)
    add_test(NAME zsh COMMAND ${ZSH} -f ${CMAKE_CURRENT_SOURCE_DIR}/install/completion.zsh $<TARGET_FILE:whittle>)
  else()
    add_test(NAME zsh COMMAND ${CMAKE_COMMAND} -E echo "MESSAGE: skipped: the completion for zsh, which needs zsh")
  endif()
endif()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/corpus)
  # Debian's own Python is the one that sees its SciPy and Matplotlib.
  add_test(NAME corpus COMMAND /usr/bin/python3 -m unittest discover --verbose test/corpus
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(corpus PROPERTIES ENVIRONMENT WHITTLE=$<TARGET_FILE:whittle>)
endif()

# The manual's commands spend their time in compilers, and other tests run the same code under the sanitizers.
if(NOT WHITTLE_SANITIZE AND NOT WHITTLE_FUZZ)
  add_test(NAME manual COMMAND /usr/bin/python3 -B -m unittest discover --verbose test/manual
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(manual PROPERTIES ENVIRONMENT WHITTLE=$<TARGET_FILE:whittle>)
endif()

get_directory_property(all_tests TESTS)
set_tests_properties(${all_tests} PROPERTIES TIMEOUT ${hang_seconds})
