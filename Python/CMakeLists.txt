# The package is laid out in <build>/python, so the tests can import it from there.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
set(TETRASCOPE_PYTHON "${Python_EXECUTABLE}" PARENT_SCOPE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_native STABLE_ABI NB_SUPPRESS_WARNINGS MeshDictionaries.cpp Module.cpp)
target_include_directories(_native PRIVATE "${PROJECT_SOURCE_DIR}")
set(library TetrascopeLibraryObjects)
if(TETRASCOPE_USE_INSTALLED_LIBRARY)
  find_package(Tetrascope ${PROJECT_VERSION} EXACT REQUIRED)
  set(library Tetrascope::Tetrascope)
endif()
target_link_libraries(_native PRIVATE ${library} TetrascopeOptions)
set(package "${PROJECT_BINARY_DIR}/python/tetrascope")
set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/tetrascope" *.py *.pyi *.typed)
foreach(script IN LISTS scripts)
  configure_file("tetrascope/${script}" "${package}/${script}" COPYONLY)
endforeach()

# Only a wheel installs it, and brings the scripts itself.
install(TARGETS _native LIBRARY DESTINATION tetrascope COMPONENT Python EXCLUDE_FROM_ALL)
