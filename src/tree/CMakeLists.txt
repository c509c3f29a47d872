whittle_room(
  ABOVE base
  SOURCES
    apply.cpp
    brackets.cpp
    builder.cpp
    edit.cpp
    hoisting.cpp
    language.cpp
    plain_languages.cpp
    printer.cpp
    reparse.cpp
    tree.cpp
)
