add_executable(simulation simulation.cpp)
target_link_libraries(simulation PRIVATE whittle_minimize)

add_executable(layout layout.cpp)
target_link_libraries(layout PRIVATE whittle_oracle)
