# For find_package(Whittle), which gives the target Whittle::whittle.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG COMPONENTS filesystem)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/WhittleTargets.cmake)
