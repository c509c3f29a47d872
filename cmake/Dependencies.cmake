# Finds the libraries and checks their versions. A failure says what was found and what is needed.
function(whittle_require what found least)
  if(NOT found)
    message(FATAL_ERROR "Whittle needs ${what} ${least} or later, and found none. scripts/setup installs it.")
  elseif(found VERSION_LESS least)
    message(FATAL_ERROR "Whittle needs ${what} ${least} or later, and found ${found}.")
  endif()
  message(STATUS "Found ${what} ${found} (${least} or later is needed)")
endfunction()

# The version in a header that defines PREFIX_MAJOR and PREFIX_MINOR.
function(whittle_header_version header prefix result)
  file(READ ${header} text)
  string(REGEX MATCH "define ${prefix}_MAJOR +([0-9]+).*define ${prefix}_MINOR +([0-9]+)" found "${text}")
  set(${result} ${CMAKE_MATCH_1}.${CMAKE_MATCH_2} PARENT_SCOPE)
endfunction()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  whittle_require(GCC ${CMAKE_CXX_COMPILER_VERSION} 11)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  whittle_require(Clang ${CMAKE_CXX_COMPILER_VERSION} 14)
endif()

find_package(Threads REQUIRED)
find_package(Boost QUIET CONFIG COMPONENTS filesystem program_options)
if(NOT Boost_FOUND)
  set(Boost_VERSION "")
endif()
whittle_require("Boost, with Filesystem and Program_options," "${Boost_VERSION}" 1.74)

find_package(nlohmann_json QUIET)
whittle_require(nlohmann-json "${nlohmann_json_VERSION}" 3.9)

find_package(cereal QUIET CONFIG)
whittle_require(cereal "${cereal_VERSION}" 1.3)

include(${CMAKE_CURRENT_LIST_DIR}/ImportedLibraries.cmake)

if(TARGET Whittle::antlr_runtime AND EXISTS ${ANTLR_INCLUDE_DIR}/Version.h)
  whittle_header_version(${ANTLR_INCLUDE_DIR}/Version.h ANTLRCPP_VERSION antlr_version)
elseif(TARGET Whittle::antlr_runtime)
  # Before 4.10 only the library knows its version.
  file(STRINGS ${ANTLR_LIBRARY} antlr_version REGEX "^(libantlr4-runtime\\.so\\.)?4\\.[0-9][.0-9]*$" LIMIT_COUNT 1)
  string(REGEX MATCH "4\\.[0-9][.0-9]*$" antlr_version "${antlr_version}")
  if(NOT antlr_version)
    set(antlr_version 4.9)
  endif()
endif()
whittle_require("the ANTLR C++ runtime" "${antlr_version}" 4.9)

if(TARGET Whittle::xxhash)
  whittle_header_version(${XXHASH_INCLUDE_DIR}/xxhash.h XXH_VERSION xxhash_version)
endif()
# XXH3's values, which resume states hold, are fixed since 0.8.
whittle_require(xxHash "${xxhash_version}" 0.8)

find_path(TOML_INCLUDE_DIR toml++/toml.h)
if(TOML_INCLUDE_DIR)
  file(GLOB toml_header ${TOML_INCLUDE_DIR}/toml++/impl/version.h*)
  whittle_header_version(${toml_header} TOML_LIB toml_version)
endif()
whittle_require(toml++ "${toml_version}" 3.0)
add_library(Whittle::toml_headers INTERFACE IMPORTED)
target_include_directories(Whittle::toml_headers INTERFACE ${TOML_INCLUDE_DIR})

# Some systems have only the headers of toml++, and Debian has no static library, so it is compiled here, once.
configure_file(${CMAKE_CURRENT_LIST_DIR}/toml.cpp.in generated/toml.cpp COPYONLY)
add_library(whittle_toml STATIC ${PROJECT_BINARY_DIR}/generated/toml.cpp)
set_target_properties(whittle_toml PROPERTIES UNITY_BUILD OFF)
target_compile_definitions(whittle_toml PUBLIC TOML_HEADER_ONLY=0)
target_link_libraries(whittle_toml PUBLIC Whittle::toml_headers)
