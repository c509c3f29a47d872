whittle_room(
  ABOVE oracle
  LIBRARIES Boost::filesystem cereal::cereal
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
target_compile_definitions(whittle_cluster PRIVATE WHITTLE_VERSION="${PROJECT_VERSION}")
