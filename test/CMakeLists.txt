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
