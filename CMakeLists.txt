cmake_minimum_required(VERSION 3.20)
# ParaView's package needs C as well.
project(Tetrascope VERSION 0.2.0 LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests" ON)
option(TETRASCOPE_USE_PARAVIEW "Build the plugin and the command; otherwise only the library" ON)
option(TETRASCOPE_USE_TEEM "Have the plugin read tensors from NRRD files" ${TETRASCOPE_USE_PARAVIEW})
option(TETRASCOPE_BUILD_PYTHON "Build the Python module, which needs nanobind" OFF)
option(TETRASCOPE_USE_INSTALLED_LIBRARY "For packagers: do not build the library, but use an installed one" OFF)
option(TETRASCOPE_USE_CCACHE "Compile through ccache, if it is installed" ON)
option(TETRASCOPE_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(BUILD_SHARED_LIBS ON)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

find_program(CCACHE ccache)
if(TETRASCOPE_USE_CCACHE AND CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CCACHE}")
endif()

include(GNUInstallDirs)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/lib")

# What every target of our own code uses.
add_library(TetrascopeOptions INTERFACE)
set(warning_options -Wall -Wextra $<$<BOOL:${TETRASCOPE_WARNINGS_AS_ERRORS}>:-Werror>)
target_compile_options(TetrascopeOptions INTERFACE
  ${warning_options}
  # Fused multiply-adds would make the two cells at a face disagree about it.
  -ffp-contract=off
  -fno-math-errno
  # Lets a loop with conditions use wide vectors. No code here enables traps.
  -fno-trapping-math)

# Precompiles the usual standard headers for a target, and any others that are given. ccache would
# not cache what uses them.
function(precompile_headers target)
  if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <cmath> <functional> <map> <memory>
      <optional> <span> <string> <unordered_map> <vector> ${ARGN})
  endif()
endfunction()

add_subdirectory(Core)
if(NOT TETRASCOPE_USE_INSTALLED_LIBRARY)
  add_subdirectory(Library)
endif()

if(TETRASCOPE_BUILD_PYTHON)
  add_subdirectory(Python)
endif()

if(TETRASCOPE_USE_PARAVIEW)
  include(Packaging/FindParaViewOfAnyVersion.cmake)
  include(CMakeDependentOption)
  cmake_dependent_option(TETRASCOPE_USE_QT "Build the panels' widgets; a server needs none" ON PARAVIEW_USE_QT OFF)
  add_subdirectory(Bridge)

  set(_paraview_plugin_default_Tetrascope ON)
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
    PROVIDES_PLUGINS plugins
    ENABLE_BY_DEFAULT ON)
  paraview_plugin_build(
    RUNTIME_DESTINATION "${CMAKE_INSTALL_BINDIR}"
    LIBRARY_DESTINATION lib
    INSTALL_HEADERS OFF
    PLUGINS ${plugins})
  # ParaView also installs the static wrapper libraries, which are already linked into the plugin.
  install(CODE [[
    set(folder "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/lib")
    file(GLOB wrappers "${folder}/libTetrascope*CS.a" "${folder}/Tetrascope/*.a")
    if(wrappers)
      file(REMOVE ${wrappers})
    endif()
  ]])

  add_subdirectory(Command)
  add_subdirectory(Packaging)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
