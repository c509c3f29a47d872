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
    project_language.cpp
    project_text.cpp
    reparse.cpp
    sections.cpp
    symbol_range.cpp
    tree.cpp
)
