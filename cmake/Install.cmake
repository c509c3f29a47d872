# What is installed, and the Debian package. A plain `cmake --install` gives the components `program`, `data` and
# `library`. The archive and the wheel take `data` and some of `portable`, `notices` and `python`.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Whittle)
set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/whittle)

# Else `sudo cmake --install` would make this file root's, and cpack could not write it.
file(TOUCH ${PROJECT_BINARY_DIR}/install_manifest.txt)

install(TARGETS whittle COMPONENT program)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(TARGETS whittle_core EXPORT WhittleTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS whittle_c EXPORT WhittleCTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES src/whittle/whittle.h src/whittle/whittle_c.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/whittle)
install(EXPORT WhittleTargets NAMESPACE Whittle:: DESTINATION ${package_folder})
install(EXPORT WhittleCTargets NAMESPACE Whittle:: DESTINATION ${package_folder})
configure_file(cmake/WhittleConfig.cmake.in WhittleConfig.cmake @ONLY)
write_basic_package_version_file(WhittleConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/WhittleConfig.cmake ${PROJECT_BINARY_DIR}/WhittleConfigVersion.cmake
              cmake/ImportedLibraries.cmake
        DESTINATION ${package_folder})

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME data)
# The program looks for the jar in ../share/whittle from its own folder.
install(FILES ${WHITTLE_JAR} DESTINATION ${CMAKE_INSTALL_DATADIR}/whittle)
install(FILES ${PROJECT_BINARY_DIR}/antlr-LICENSE.txt DESTINATION ${CMAKE_INSTALL_DATADIR}/whittle OPTIONAL)
install(FILES cmake/copyright LICENSE DESTINATION ${doc_folder})
install(FILES docs/whittle.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES src/cli/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME whittle)
install(FILES src/cli/completion.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions RENAME _whittle)
install(DIRECTORY docs/ DESTINATION ${doc_folder} PATTERN whittle.1 EXCLUDE PATTERN __pycache__ EXCLUDE)

if(TARGET whittle_static)
  install(TARGETS whittle_static COMPONENT portable EXCLUDE_FROM_ALL)
else()
  install(TARGETS whittle COMPONENT portable EXCLUDE_FROM_ALL)
endif()

# A file of each library that the archive and the wheel hold code of.
set(bundled_files ${static_dependencies} ${compiler_archives} ${TOML_INCLUDE_DIR}/toml++/toml.h
                  ${nlohmann_json_CONFIG} ${cereal_CONFIG})
install(CODE "set(bundled_files \"${bundled_files}\")
              set(notices \"\${CMAKE_INSTALL_PREFIX}/${doc_folder}/notices\")
              include(\"${CMAKE_CURRENT_LIST_DIR}/InstallNotices.cmake\")"
        COMPONENT notices EXCLUDE_FROM_ALL)

# The module, for a prefix that is on Python's path. It takes all libraries but the C and C++ runtimes with it.
install(DIRECTORY src/python/whittle DESTINATION . COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE)
install(FILES ${WHITTLE_JAR} DESTINATION whittle/lib COMPONENT python EXCLUDE_FROM_ALL)
install(CODE "set(library \"$<TARGET_FILE:whittle_c>\")
              set(strip \"${CMAKE_STRIP}\")
              include(\"${CMAKE_CURRENT_LIST_DIR}/InstallPythonLibraries.cmake\")"
        COMPONENT python EXCLUDE_FROM_ALL)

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
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libantlr4-runtime-dev, libboost-filesystem-dev, libxxhash-dev")
include(CPack)
