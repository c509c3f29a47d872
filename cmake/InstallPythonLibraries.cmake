# Runs at install time. Copies `library` and the shared libraries that it needs into the Python module. Debian's
# static libraries cannot be linked into a shared one, since they are not position-independent.
set(folder $ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/whittle/lib)
file(GET_RUNTIME_DEPENDENCIES LIBRARIES ${library} RESOLVED_DEPENDENCIES_VAR dependencies
     PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
foreach(file IN LISTS library dependencies)
  get_filename_component(name ${file} NAME)
  get_filename_component(file ${file} REALPATH)
  file(COPY_FILE ${file} ${folder}/${name})
endforeach()
if(CMAKE_INSTALL_DO_STRIP AND strip)
  get_filename_component(name ${library} NAME)
  execute_process(COMMAND ${strip} ${folder}/${name} COMMAND_ERROR_IS_FATAL ANY)
endif()
