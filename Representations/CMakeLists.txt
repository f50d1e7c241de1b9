file(GLOB sources CONFIGURE_DEPENDS *.cpp)
file(GLOB classes CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cxx)
list(TRANSFORM classes REPLACE "\\.cxx$" "")
file(GLOB shaders CONFIGURE_DEPENDS Shaders/*.glsl)
foreach(shader IN LISTS shaders)
  vtk_encode_string(INPUT "${shader}" HEADER_OUTPUT header SOURCE_OUTPUT source)
  list(APPEND sources "${source}")
  list(APPEND shader_headers "${header}")
endforeach()

# clang-tidy needs these without a whole build.
add_custom_target(TetrascopeGeneratedHeaders DEPENDS ${shader_headers})

vtk_module_add_module(Tetrascope::Representations ${module_options}
  CLASSES ${classes}
  SOURCES ${sources}
  PRIVATE_HEADERS ${shader_headers})
vtk_module_link(Tetrascope::Representations PRIVATE TetrascopeBridge )
