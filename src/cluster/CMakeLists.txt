whittle_room(
  ABOVE oracle
  LIBRARIES Boost::filesystem
  SOURCES
    allocation.cpp
    cargo.cpp
    changes.cpp
    cluster_oracle.cpp
    crew.cpp
    launcher.cpp
    lines.cpp
    remote_worker.cpp
    seats.cpp
    supplies.cpp
    wire.cpp
    worker.cpp
)
target_include_directories(whittle_cluster SYSTEM PRIVATE ${CEREAL_INCLUDE_DIR})
set_source_files_properties(wire.cpp PROPERTIES COMPILE_DEFINITIONS WHITTLE_VERSION="${PROJECT_VERSION}")
