# Runs the ANTLR tool on FOLDER, and writes its manifest and tables to OUTPUT.inc as C++ strings.
file(REMOVE_RECURSE ${OUTPUT})
file(MAKE_DIRECTORY ${OUTPUT})
file(GLOB grammars RELATIVE ${FOLDER} ${FOLDER}/*.g4)
foreach(grammar IN LISTS grammars)
  # The tool finds what a grammar imports by itself.
  file(STRINGS ${FOLDER}/${grammar} imports REGEX "^import [A-Za-z]+;")
  list(TRANSFORM imports REPLACE "^import ([A-Za-z]+).*" "\\1.g4")
  list(APPEND imported ${imports})
endforeach()
list(REMOVE_ITEM grammars "" ${imported})

# A language that has a reader has no grammar.
if(grammars)
  execute_process(
    COMMAND ${JAVA} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar ${JAR} -Dlanguage=Java -encoding UTF-8
            -no-listener -no-visitor -o ${OUTPUT} -lib ${OUTPUT} ${grammars}
    WORKING_DIRECTORY ${FOLDER} RESULT_VARIABLE status ERROR_VARIABLE messages)
  # A rule that matches nothing is how a lexer changes its mode without taking a character.
  string(REGEX REPLACE "warning\\(146\\)[^\n]*\n" "" messages "${messages}")
  if(status OR messages MATCHES "warning")
    message(FATAL_ERROR "${messages}")
  endif()
  file(GLOB lexer ${OUTPUT}/*Lexer.interp)
  file(GLOB parser ${OUTPUT}/*.interp)
  list(REMOVE_ITEM parser ${lexer})
endif()

set(source "{")
foreach(part ${FOLDER}/language.toml ${lexer} ${parser})
  file(READ ${part} text)
  string(APPEND source "R\"whittle(${text})whittle\"sv,\n")
endforeach()
file(WRITE ${OUTPUT}.inc "${source}},\n")
