whittle_room(
  ABOVE grammar tree
  LIBRARIES Whittle::antlr_runtime
  SOURCES
    atn_loader.cpp
    chart.cpp
    derivations.cpp
    embedded_text.cpp
    grammar_language.cpp
    hosted_tokens.cpp
    inferred_hooks.cpp
    languages.cpp
    lexer.cpp
    lexer_hooks.cpp
    lookahead.cpp
    matcher.cpp
    open_choices.cpp
    parser.cpp
    predictor.cpp
    preprocessor.cpp
    preprocessor_directive.cpp
    samples.cpp
    saved_forms.cpp
    settings.cpp
    shortest_paths.cpp
    stretches.cpp
    tag_finder.cpp
)
# The runtime's macros and names stay out of the other files.
set_source_files_properties(atn_loader.cpp matcher.cpp predictor.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
