# Makes the current folder NAME the static library whittle_NAME. Its headers are included as "NAME/...",
# through a link that only the rooms above it get on their path: a wrong dependency does not compile.
function(whittle_room)
  cmake_parse_arguments(PARSE_ARGV 0 room "" "" "ABOVE;LIBRARIES;SOURCES")
  get_filename_component(name ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  set(door ${CMAKE_CURRENT_BINARY_DIR}/include)
  file(MAKE_DIRECTORY ${door})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${door}/${name} SYMBOLIC)

  list(TRANSFORM room_ABOVE PREPEND whittle_)
  add_library(whittle_${name} STATIC ${room_SOURCES})
  target_include_directories(whittle_${name} PUBLIC ${door})
  target_link_libraries(whittle_${name} PUBLIC ${room_ABOVE} PRIVATE ${room_LIBRARIES})
endfunction()
