# `cmake --install`, the exported library target, and the Debian package.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Whittle)

# Users link one archive, which holds every room below the library's interface.
set(library_objects base tree minimize grammar parse names passes search oracle inputs verify store run whittle)
list(TRANSFORM library_objects REPLACE ".+" "$<TARGET_OBJECTS:whittle_\\0>")
add_library(whittle_core STATIC ${library_objects})
target_include_directories(whittle_core INTERFACE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/src/whittle/include>")
target_compile_features(whittle_core INTERFACE cxx_std_20)
target_link_libraries(whittle_core PRIVATE ${ANTLR_LIBRARY} ${TOML_LIBRARY} ${XXHASH_LIBRARY} Boost::filesystem
                                           Threads::Threads)
set_target_properties(whittle_core PROPERTIES EXPORT_NAME whittle OUTPUT_NAME whittle)
add_library(Whittle::whittle ALIAS whittle_core)

# Whoever has built the program can install.
add_dependencies(whittle whittle_core)
# Else `sudo cmake --install` would make this file root's, and cpack could not write it.
file(TOUCH ${PROJECT_BINARY_DIR}/install_manifest.txt)

install(TARGETS whittle)
install(TARGETS whittle_core EXPORT WhittleTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES src/whittle/whittle.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/whittle)
install(EXPORT WhittleTargets NAMESPACE Whittle:: DESTINATION ${package_folder})
write_basic_package_version_file(WhittleConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/WhittleConfig.cmake ${PROJECT_BINARY_DIR}/WhittleConfigVersion.cmake
        DESTINATION ${package_folder})

# The program looks for the jar in ../share/whittle from its own folder.
install(FILES ${WHITTLE_JAR} DESTINATION ${CMAKE_INSTALL_DATADIR}/whittle)
install(FILES ${PROJECT_BINARY_DIR}/antlr-LICENSE.txt DESTINATION ${CMAKE_INSTALL_DATADIR}/whittle OPTIONAL)
install(FILES cmake/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/whittle)
install(FILES docs/whittle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES src/cli/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME whittle)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/whittle PATTERN whittle.1 EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME whittle)
set(CPACK_PACKAGE_CONTACT "The Whittle project" CACHE STRING "The maintainer field of the Debian package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Shrinks a file for as long as a test script finds it interesting.\nSPDX-License-Identifier: Apache-2.0")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "default-jre-headless | java11-runtime-headless")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libantlr4-runtime-dev, libboost-filesystem-dev, libtomlplusplus-dev, libxxhash-dev")
include(CPack)
