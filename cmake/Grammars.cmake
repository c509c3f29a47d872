# Generates the tables of every folder in grammars/, and builds them into the target.
function(whittle_embed_grammars target)
  set(generated ${PROJECT_BINARY_DIR}/generated)
  file(GLOB manifests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/*/language.toml)
  set(embedded_files)
  set(includes)
  foreach(manifest IN LISTS manifests)
    get_filename_component(folder ${manifest} DIRECTORY)
    get_filename_component(language ${folder} NAME)
    file(GLOB grammars CONFIGURE_DEPENDS ${folder}/*.g4)
    add_custom_command(
      OUTPUT ${generated}/${language}.inc
      COMMAND ${CMAKE_COMMAND} -DJAVA=${JAVA} -DJAR=${WHITTLE_JAR} -DFOLDER=${folder} -DOUTPUT=${generated}/${language}
              -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EmbedGrammar.cmake
      DEPENDS ${manifest} ${grammars} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EmbedGrammar.cmake
      COMMENT "Generating the ${language} parser"
      VERBATIM)
    list(APPEND embedded_files ${generated}/${language}.inc)
    string(APPEND includes "#include \"${language}.inc\"\n")
  endforeach()

  file(CONFIGURE OUTPUT ${generated}/built_in.cpp CONTENT [[
#include "grammar/generated.h"
using namespace std::string_view_literals;
std::vector<whittle::BuiltInLanguage> whittle::builtInLanguages() { return {
@includes@}; }
]] @ONLY)
  set_source_files_properties(${generated}/built_in.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(${target} PRIVATE ${generated}/built_in.cpp ${embedded_files})
endfunction()
