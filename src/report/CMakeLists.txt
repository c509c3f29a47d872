whittle_room(
  ABOVE run
  LIBRARIES nlohmann_json::nlohmann_json
  SOURCES
    chart.cpp
    console.cpp
    html_report.cpp
    inspection.cpp
    logs.cpp
    progress.cpp
    reporter.cpp
    statistics.cpp
    stats_json.cpp
)
