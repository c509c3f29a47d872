whittle_room(
  ABOVE passes minimize
  SOURCES
    agenda.cpp
    auto.cpp
    experience.cpp
    grouping.cpp
    hdd.cpp
    perses.cpp
    rounds.cpp
    search.cpp
    strategy.cpp
    suspicion.cpp
)
