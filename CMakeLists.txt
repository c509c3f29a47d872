cmake_minimum_required(VERSION 3.22)
project(Whittle VERSION 0.1.0 DESCRIPTION "A syntax-guided test-case reducer" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)

include(GNUInstallDirs)
include(CTest)
include(cmake/Core.cmake)

if(BUILD_TESTING)
  add_subdirectory(test)
endif()
