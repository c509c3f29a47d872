whittle_room(
  ABOVE search oracle parse
  SOURCES
    checks.cpp
    disk_run.cpp
    flakiness.cpp
    formatter.cpp
    interrupts.cpp
    journal.cpp
    language_choice.cpp
    layout.cpp
    reduction.cpp
    results.cpp
    resume.cpp
    script_tester.cpp
    workspace.cpp
)
