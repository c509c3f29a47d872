# The library: everything but the command line and the process oracle.
include(${CMAKE_CURRENT_LIST_DIR}/Grammars.cmake)

find_package(Boost 1.74 REQUIRED COMPONENTS filesystem)
find_package(Threads REQUIRED)
find_path(ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_library(ANTLR_LIBRARY antlr4-runtime REQUIRED)
find_library(TOML_LIBRARY tomlplusplus REQUIRED)
find_library(XXHASH_LIBRARY xxhash REQUIRED)

file(GLOB core_sources CONFIGURE_DEPENDS
     src/base/*.cpp src/tree/*.cpp src/minimize/*.cpp src/passes/*.cpp src/search/*.cpp src/whittle/*.cpp
     runtime/*.cpp)
add_library(whittle_core STATIC ${core_sources} ${WHITTLE_BUILT_IN_SOURCE})
target_include_directories(whittle_core PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>"
                                               "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_include_directories(whittle_core SYSTEM PRIVATE ${ANTLR_INCLUDE_DIR})
target_compile_features(whittle_core PUBLIC cxx_std_20)
target_link_libraries(whittle_core PRIVATE ${ANTLR_LIBRARY} ${TOML_LIBRARY} ${XXHASH_LIBRARY} Boost::filesystem
                                           Threads::Threads)
set_source_files_properties(runtime/manifest.cpp PROPERTIES COMPILE_DEFINITIONS "TOML_HEADER_ONLY=0;TOML_SHARED_LIB=1")
set_source_files_properties(runtime/antlr_tool.cpp PROPERTIES
                            COMPILE_DEFINITIONS WHITTLE_DATA_DIR="${CMAKE_INSTALL_FULL_DATADIR}/whittle")
