whittle_room(
  ABOVE base
  LIBRARIES Boost::filesystem
  SOURCES
    keeper.cpp
    local_oracle.cpp
    output_watch.cpp
    processes.cpp
    property.cpp
    scratch.cpp
    spawn.cpp
    test_files.cpp
    time_limit.cpp
)
