whittle_room(
  ABOVE base
  LIBRARIES ${TOML_LIBRARY} Boost::filesystem Threads::Threads
  SOURCES
    antlr_tool.cpp
    catalog.cpp
    grammar_cache.cpp
    grammar_files.cpp
    manifest.cpp
    recognition.cpp
    start_rule.cpp
    tables.cpp
)
whittle_embed_grammars(whittle_grammar)
set_source_files_properties(manifest.cpp PROPERTIES COMPILE_DEFINITIONS "TOML_HEADER_ONLY=0;TOML_SHARED_LIB=1")
set_source_files_properties(antlr_tool.cpp PROPERTIES
                            COMPILE_DEFINITIONS WHITTLE_DATA_DIR="${CMAKE_INSTALL_FULL_DATADIR}/whittle")
