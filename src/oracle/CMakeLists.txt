whittle_room(
  ABOVE base
  LIBRARIES Boost::filesystem
  SOURCES
    cores.cpp
    delta.cpp
    delta_store.cpp
    dependency_copy.cpp
    excerpt.cpp
    file_names.cpp
    folder_pool.cpp
    interrupts.cpp
    keeper.cpp
    line_pattern.cpp
    local_oracle.cpp
    memory_kills.cpp
    output_watch.cpp
    processes.cpp
    property.cpp
    scratch.cpp
    spawn.cpp
    tally.cpp
    test_files.cpp
    time_limit.cpp
)
