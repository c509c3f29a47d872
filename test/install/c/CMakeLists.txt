# A project in C, built against an installed Whittle.
cmake_minimum_required(VERSION 3.22)
project(Example LANGUAGES C)

find_package(Whittle 0.3 REQUIRED COMPONENTS c)
add_executable(c_interface_test ../../library/c_interface_test.c)
target_link_libraries(c_interface_test PRIVATE Whittle::c)
