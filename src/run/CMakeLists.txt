whittle_room(
  ABOVE search store views
  LIBRARIES nlohmann_json::nlohmann_json
  SOURCES
    build_products.cpp
    checked_reduction.cpp
    checkpoints.cpp
    disk_run.cpp
    formatter.cpp
    heap.cpp
    own_passes.cpp
    pass_output.cpp
    reduction.cpp
    script_tester.cpp
    view_loop.cpp
    view_tester.cpp
)
