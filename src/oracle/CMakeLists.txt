whittle_room(
  ABOVE base
  LIBRARIES Boost::filesystem
  SOURCES
    cores.cpp
    delta.cpp
    delta_store.cpp
    excerpt.cpp
    file_names.cpp
    folder_pool.cpp
    interrupts.cpp
    keeper.cpp
    local_oracle.cpp
    output_watch.cpp
    processes.cpp
    property.cpp
    scratch.cpp
    spawn.cpp
    tally.cpp
    test_files.cpp
    time_limit.cpp
)
