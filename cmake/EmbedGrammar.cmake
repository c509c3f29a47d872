# Runs the ANTLR tool on FOLDER, and writes its manifest and tables to OUTPUT.inc as C++ strings.
file(REMOVE_RECURSE ${OUTPUT})
file(MAKE_DIRECTORY ${OUTPUT})
file(GLOB grammars RELATIVE ${FOLDER} ${FOLDER}/*.g4)
execute_process(
  COMMAND ${JAVA} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar ${JAR} -Werror -Dlanguage=Java -encoding UTF-8
          -no-listener -no-visitor -o ${OUTPUT} -lib ${OUTPUT} ${grammars}
  WORKING_DIRECTORY ${FOLDER} COMMAND_ERROR_IS_FATAL ANY)

file(GLOB lexer ${OUTPUT}/*Lexer.interp)
file(GLOB parser ${OUTPUT}/*.interp)
list(REMOVE_ITEM parser ${lexer})
set(source "{")
foreach(part ${FOLDER}/language.toml ${lexer} ${parser})
  file(READ ${part} text)
  string(APPEND source "R\"whittle(${text})whittle\"sv,\n")
endforeach()
file(WRITE ${OUTPUT}.inc "${source}},\n")
