whittle_room(
  ABOVE report cluster triage
  LIBRARIES Boost::program_options
  SOURCES
    bug_report.cpp
    cluster_flags.cpp
    command_line.cpp
    cvise_flags.cpp
    flags.cpp
    peers.cpp
    perses_flags.cpp
    reduce.cpp
    triage_flags.cpp
    values.cpp
)

add_executable(whittle main.cpp)
set_target_properties(whittle PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(whittle PRIVATE WHITTLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(whittle PRIVATE whittle_cli)
