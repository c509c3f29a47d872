# The process oracle, the command line, and the program made of them.
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS filesystem program_options)
find_package(nlohmann_json 3.9 REQUIRED)

file(GLOB oracle_sources CONFIGURE_DEPENDS src/oracle/*.cpp)
add_library(whittle_oracle STATIC ${oracle_sources})
target_include_directories(whittle_oracle PUBLIC src)
target_link_libraries(whittle_oracle PRIVATE Boost::filesystem)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(whittle_cli STATIC ${cli_sources})
target_link_libraries(whittle_cli PUBLIC whittle_core whittle_oracle
                                  PRIVATE Boost::program_options nlohmann_json::nlohmann_json)

add_executable(whittle src/cli/main.cpp)
target_compile_definitions(whittle PRIVATE WHITTLE_VERSION="${PROJECT_VERSION}")
target_link_libraries(whittle PRIVATE whittle_cli)
