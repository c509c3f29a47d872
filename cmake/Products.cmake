# The two libraries and the statically linked program. All are linked from the rooms' objects, so nothing is
# compiled twice.
function(whittle_objects result)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:whittle_\\0>" OUTPUT_VARIABLE objects)
  set(${result} ${objects} PARENT_SCOPE)
endfunction()

# The rooms that a room stands on, at any depth, and itself.
function(whittle_rooms_under room result)
  set(rooms ${room})
  get_target_property(libraries whittle_${room} LINK_LIBRARIES)
  list(FILTER libraries INCLUDE REGEX "^whittle_")
  list(TRANSFORM libraries REPLACE "^whittle_" "")
  foreach(below IN LISTS libraries)
    whittle_rooms_under(${below} more)
    list(APPEND rooms ${more})
  endforeach()
  list(REMOVE_DUPLICATES rooms)
  set(${result} ${rooms} PARENT_SCOPE)
endfunction()

whittle_rooms_under(whittle library_rooms)
whittle_objects(library_objects ${library_rooms})
set(library_dependencies Whittle::antlr_runtime Whittle::xxhash Boost::filesystem Threads::Threads ${CMAKE_DL_LIBS})
set(public_headers "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/src/whittle/include>")

add_library(whittle_core STATIC ${library_objects})
target_include_directories(whittle_core INTERFACE ${public_headers})
target_compile_features(whittle_core INTERFACE cxx_std_20)
target_link_libraries(whittle_core PRIVATE ${library_dependencies})
set_target_properties(whittle_core PROPERTIES EXPORT_NAME whittle OUTPUT_NAME whittle)
add_library(Whittle::whittle ALIAS whittle_core)

add_library(whittle_c SHARED ${library_objects})
target_include_directories(whittle_c INTERFACE ${public_headers})
target_link_libraries(whittle_c PRIVATE ${library_dependencies})
if(CMAKE_CXX_VISIBILITY_PRESET STREQUAL hidden)
  target_link_options(whittle_c PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/whittle/exports.map)
endif()
# In the wheel, its dependencies lie beside it.
set_target_properties(whittle_c PROPERTIES EXPORT_NAME c SOVERSION 1 LINKER_LANGUAGE CXX INSTALL_RPATH $ORIGIN)
add_library(Whittle::c ALIAS whittle_c)

# What is installed finds the libraries outside the system's folders as the build does.
set_target_properties(whittle whittle_c PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)
# Whoever has built the program can install.
add_dependencies(whittle whittle_core whittle_c)

# The static program needs the archive of each library, which lies beside the shared one if the system has it.
set(static_dependencies)
set(missing_archives)
foreach(target Whittle::antlr_runtime Whittle::xxhash Boost::filesystem Boost::program_options)
  get_target_property(shared ${target} LOCATION)
  string(REGEX REPLACE "\\.so[.0-9]*$" ".a" archive ${shared})
  list(APPEND static_dependencies ${archive})
  if(NOT EXISTS ${archive})
    list(APPEND missing_archives ${archive})
  endif()
endforeach()
foreach(name libc.a libstdc++.a)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name} OUTPUT_VARIABLE archive
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND compiler_archives ${archive})
  if(NOT IS_ABSOLUTE "${archive}")
    list(APPEND missing_archives ${name})
  endif()
endforeach()

# `portable` is all that the archive and the wheel hold.
add_custom_target(portable)
add_dependencies(portable whittle)
if(missing_archives)
  message(STATUS "No statically linked program, for lack of ${missing_archives}")
elseif(NOT WHITTLE_SANITIZE AND NOT WHITTLE_FUZZ)
  whittle_rooms_under(cli program_rooms)
  whittle_objects(program_objects ${program_rooms})
  add_executable(whittle_static $<TARGET_OBJECTS:whittle> ${program_objects})
  target_link_libraries(whittle_static PRIVATE ${static_dependencies} Threads::Threads ${CMAKE_DL_LIBS})
  target_link_options(whittle_static PRIVATE -static)
  set_target_properties(whittle_static PROPERTIES OUTPUT_NAME whittle RUNTIME_OUTPUT_DIRECTORY static
                                                  LINKER_LANGUAGE CXX)
  add_dependencies(whittle_static whittle)
  add_dependencies(portable whittle_static)
endif()
