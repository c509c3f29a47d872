# A project of a library user, built against an installed Whittle.
cmake_minimum_required(VERSION 3.22)
project(Example LANGUAGES CXX)

find_package(Whittle 0.1 REQUIRED)
add_executable(in_process ../../docs/examples/in_process.cpp)
target_link_libraries(in_process PRIVATE Whittle::whittle)
