whittle_room(
  ABOVE store minimize
  LIBRARIES whittle_toml nlohmann_json::nlohmann_json
  SOURCES
    bug_change.cpp
    command.cpp
    command_reader.cpp
    command_reduction.cpp
    compilation.cpp
    compile_commands.cpp
    copy_runner.cpp
    evidence.cpp
    first_runs.cpp
    guards.cpp
    needed_files.cpp
    own_names.cpp
    pattern.cpp
    preprocessing.cpp
    relocation.cpp
    report_folder.cpp
    report_text.cpp
    reproducer.cpp
    rules.cpp
    scripts.cpp
    shell_words.cpp
    signature.cpp
    surroundings.cpp
    triage.cpp
    user_tree.cpp
    validity.cpp
)

set(rule_texts)
foreach(name signatures tools guards)
  set(file ${PROJECT_SOURCE_DIR}/grammars/${name}.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  string(APPEND rule_texts "R\"whittle(${text})whittle\",\n")
endforeach()
file(CONFIGURE OUTPUT built_in_rules.cpp CONTENT [[
#include "triage/rules.h"
std::vector<std::string_view> whittle::builtInTriageRules() { return {
@rule_texts@}; }
]] @ONLY)
target_sources(whittle_triage PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_rules.cpp)

