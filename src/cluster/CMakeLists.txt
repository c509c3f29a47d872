whittle_room(
  ABOVE oracle
  LIBRARIES Boost::filesystem
  SOURCES
    allocation.cpp
    changes.cpp
    cluster_oracle.cpp
    launcher.cpp
    lines.cpp
    remote_worker.cpp
    shared_orders.cpp
    shipped_files.cpp
    wire.cpp
    worker.cpp
    worker_hosts.cpp
    worker_pool.cpp
)
target_include_directories(whittle_cluster SYSTEM PRIVATE ${CEREAL_INCLUDE_DIR})
set_source_files_properties(wire.cpp PROPERTIES COMPILE_DEFINITIONS WHITTLE_VERSION="${PROJECT_VERSION}")
