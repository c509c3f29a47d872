add_executable(simulation simulation.cpp)
target_link_libraries(simulation PRIVATE whittle_minimize)

add_executable(layout layout.cpp)
target_link_libraries(layout PRIVATE whittle_oracle)

# Only the paper's table needs it, so it is left out where libtcc is missing.
find_path(TCC_INCLUDE_DIR libtcc.h)
find_library(TCC_LIBRARY tcc)
if(TCC_INCLUDE_DIR AND TCC_LIBRARY)
  add_executable(tcc_reducer in_process/main.cpp in_process/word_property.cpp)
  target_include_directories(tcc_reducer PRIVATE ${TCC_INCLUDE_DIR})
  target_link_libraries(tcc_reducer PRIVATE whittle_cli nlohmann_json::nlohmann_json ${TCC_LIBRARY} ${CMAKE_DL_LIBS})
endif()
