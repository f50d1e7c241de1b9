# Defines the target External::<name> for a C library that has no CMake package.
function(find_c_library name header)
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  find_library(${name}_LIBRARY ${name} REQUIRED)
  add_library(External::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(External::${name} PROPERTIES
    IMPORTED_LOCATION "${${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
endfunction()

# add_core_module(<folder> [DEPENDS <folder>...] [LIBRARIES <target>...] [EXCLUDE <regex of paths>])
#
# Builds Core/<folder> as the static library TetrascopeCore<folder>. The source root is not on its include path.
# Instead, each module exports a folder of forwarding headers, so an include that breaks the layering fails to compile.
function(add_core_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "EXCLUDE" "DEPENDS;LIBRARIES")
  set(include_folder "${CMAKE_CURRENT_BINARY_DIR}/include/${folder}")
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${folder}/*.h)
  foreach(header IN LISTS headers)
    file(CONFIGURE OUTPUT "${include_folder}/${header}" CONTENT "#include \"@PROJECT_SOURCE_DIR@/@header@\"\n" @ONLY)
  endforeach()

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(module_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "/${module_EXCLUDE}$")
  endif()
  add_library(TetrascopeCore${folder} STATIC ${sources})
  precompile_headers(TetrascopeCore${folder})
  target_include_directories(TetrascopeCore${folder} PUBLIC "${include_folder}")
  list(TRANSFORM module_DEPENDS PREPEND TetrascopeCore)
  target_link_libraries(TetrascopeCore${folder} PUBLIC TetrascopeOptions ${module_DEPENDS} PRIVATE ${module_LIBRARIES})
endfunction()
