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

# The modules are linked into the plugin, and need not be installed. Some builds of 5.11 lack that option.
set(module_options FORCE_STATIC NO_INSTALL)
if(EXISTS "${VTK_DIR}/vtkModule.cmake")
  file(STRINGS "${VTK_DIR}/vtkModule.cmake" mentions REGEX "_vtk_add_module_NO_INSTALL")
  if(mentions STREQUAL "")
    set(module_options FORCE_STATIC)
  endif()
endif()

# conda-forge's ParaView names OpenGL by paths of the machine that it was built on. VTK's own libraries bring it in.
if(TARGET VTK::opengl)
  foreach(property IN ITEMS INCLUDE_DIRECTORIES SYSTEM_INCLUDE_DIRECTORIES LINK_LIBRARIES)
    get_property(paths TARGET VTK::opengl PROPERTY INTERFACE_${property})
    if(paths MATCHES "/feedstock_root/")
      list(FILTER paths EXCLUDE REGEX "/feedstock_root/")
      set_property(TARGET VTK::opengl PROPERTY INTERFACE_${property} ${paths})
    endif()
  endforeach()
endif()
