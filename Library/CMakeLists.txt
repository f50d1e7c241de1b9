# The installed C++ library. The Python module links the same objects.
configure_file(include/tetrascope/Version.h.in include/tetrascope/Version.h @ONLY)
set(public_includes "${CMAKE_CURRENT_SOURCE_DIR}/include" "${CMAKE_CURRENT_BINARY_DIR}/include")

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(TetrascopeLibraryObjects OBJECT ${sources})
precompile_headers(TetrascopeLibraryObjects)
target_compile_definitions(TetrascopeLibraryObjects PUBLIC TETRASCOPE_EXPORTS)
target_include_directories(TetrascopeLibraryObjects PUBLIC ${public_includes} PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(TetrascopeLibraryObjects PRIVATE TetrascopeCoreFrontend TetrascopeCoreOutOfCore)

add_library(TetrascopeLibrary SHARED)
add_library(Tetrascope::Tetrascope ALIAS TetrascopeLibrary)
target_link_libraries(TetrascopeLibrary PRIVATE TetrascopeLibraryObjects)
target_compile_features(TetrascopeLibrary INTERFACE cxx_std_17)
target_include_directories(TetrascopeLibrary INTERFACE "$<BUILD_INTERFACE:${public_includes}>")
# Structures may gain members from one minor release to the next, so programs are compiled anew.
set_target_properties(TetrascopeLibrary PROPERTIES OUTPUT_NAME tetrascope EXPORT_NAME Tetrascope
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

include(CMakePackageConfigHelpers)
write_basic_package_version_file(TetrascopeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Tetrascope")
install(TARGETS TetrascopeLibrary EXPORT Tetrascope
  LIBRARY COMPONENT Library ARCHIVE COMPONENT Library RUNTIME COMPONENT Library
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/tetrascope "${CMAKE_CURRENT_BINARY_DIR}/include/tetrascope" TYPE INCLUDE COMPONENT Library
  FILES_MATCHING PATTERN *.h)
install(EXPORT Tetrascope NAMESPACE Tetrascope:: FILE TetrascopeConfig.cmake DESTINATION "${package_folder}"
  COMPONENT Library)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/TetrascopeConfigVersion.cmake" DESTINATION "${package_folder}"
  COMPONENT Library)
