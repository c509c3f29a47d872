# Imported targets for the libraries that bring no usable CMake package on every system. Whittle's build and
# find_package(Whittle) both read this file. A target is left out if its library is not found.
function(whittle_import target prefix library header)
  find_path(${prefix}_INCLUDE_DIR ${header} PATH_SUFFIXES ${library})
  find_library(${prefix}_LIBRARY ${library})
  if(${prefix}_INCLUDE_DIR AND ${prefix}_LIBRARY AND NOT TARGET ${target})
    add_library(${target} UNKNOWN IMPORTED)
    set_target_properties(${target} PROPERTIES IMPORTED_LOCATION ${${prefix}_LIBRARY}
                                               INTERFACE_INCLUDE_DIRECTORIES ${${prefix}_INCLUDE_DIR})
  endif()
endfunction()

whittle_import(Whittle::antlr_runtime ANTLR antlr4-runtime antlr4-runtime.h)
whittle_import(Whittle::xxhash XXHASH xxhash xxhash.h)
