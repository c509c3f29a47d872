add_executable(simulation simulation.cpp)
target_link_libraries(simulation PRIVATE whittle_core)
