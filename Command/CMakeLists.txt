# The build folder is laid out as an installation is, so the command runs in both.
configure_file(tetrascope "${PROJECT_BINARY_DIR}/bin/tetrascope" COPYONLY)
install(PROGRAMS tetrascope DESTINATION bin)
file(GLOB scripts CONFIGURE_DEPENDS *.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script FILENAME name)
  configure_file("${script}" "${PROJECT_BINARY_DIR}/share/tetrascope/${name}" COPYONLY)
endforeach()
install(FILES ${scripts} DESTINATION share/tetrascope)
