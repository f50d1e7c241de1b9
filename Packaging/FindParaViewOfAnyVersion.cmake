# Finds ParaView, and holds all that the build does differently for its versions.
# The differences in C++ are in Bridge/Versions.h.

# Debian 13 and later rename ParaView's Python modules, and its CMake package then refuses to load.
# No plugin links with those, so they are struck from the files that it insists on.
function(forgive_renamed_python_modules variable access value file)
  if(file MATCHES "Python[A-Za-z]*-targets\\.cmake$")
    unset(_cmake_import_check_targets PARENT_SCOPE)
  endif()
endfunction()
variable_watch(_IMPORT_PREFIX forgive_renamed_python_modules)

find_package(ParaView 5.11 QUIET)
if(NOT ParaView_FOUND)
  # ParaView 6 does not offer itself to a project that asks for 5.
  find_package(ParaView 6 REQUIRED)
endif()
