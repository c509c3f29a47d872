whittle_room(
  ABOVE base
  LIBRARIES whittle_toml Boost::filesystem Threads::Threads ${CMAKE_DL_LIBS}
  SOURCES
    antlr_tool.cpp
    catalog.cpp
    code_host.cpp
    code_pages.cpp
    compiled_code.cpp
    grammar_cache.cpp
    grammar_files.cpp
    java_tools.cpp
    manifest.cpp
    recognition.cpp
    start_rule.cpp
    tables.cpp
)
whittle_embed_grammars(whittle_grammar)

file(READ WhittleHost.java java_host)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS WhittleHost.java)
file(CONFIGURE OUTPUT java_host.cpp CONTENT [[
#include "grammar/generated.h"
std::string_view whittle::javaHostSource() { return R"whittle(@java_host@)whittle"; }
]] @ONLY)
target_sources(whittle_grammar PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/java_host.cpp)

set_source_files_properties(java_tools.cpp PROPERTIES
                            COMPILE_DEFINITIONS WHITTLE_DATA_DIR="${CMAKE_INSTALL_FULL_DATADIR}/whittle")
