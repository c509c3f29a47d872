# The library: everything but the command line and the process oracle.
find_library(XXHASH_LIBRARY xxhash REQUIRED)

file(GLOB core_sources CONFIGURE_DEPENDS
     src/base/*.cpp src/tree/*.cpp src/minimize/*.cpp src/passes/*.cpp src/search/*.cpp src/whittle/*.cpp
     runtime/*.cpp)
add_library(whittle_core STATIC ${core_sources})
target_include_directories(whittle_core PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>"
                                               "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_compile_features(whittle_core PUBLIC cxx_std_20)
target_link_libraries(whittle_core PRIVATE ${XXHASH_LIBRARY})
