find_package(GTest REQUIRED)
find_package(TBB REQUIRED)
include(GoogleTest)

file(GLOB unit_sources CONFIGURE_DEPENDS Unit/*.cpp)
add_executable(TetrascopeUnitTests ${unit_sources})
target_link_libraries(TetrascopeUnitTests PRIVATE TetrascopeCore TetrascopeLibraryObjects GTest::gtest_main TBB::tbb)
precompile_headers(TetrascopeUnitTests <gtest/gtest.h> <random>)
gtest_discover_tests(TetrascopeUnitTests TEST_PREFIX Unit. DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# ./run fuzz links these with libFuzzer. Otherwise they are only kept compiling.
foreach(name IN ITEMS Readers Runs Tetlod)
  if(TETRASCOPE_FUZZ)
    add_executable(Fuzz${name} Fuzz/${name}.cpp)
    target_link_options(Fuzz${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(Fuzz${name} OBJECT Fuzz/${name}.cpp)
  endif()
  target_link_libraries(Fuzz${name} PRIVATE TetrascopeCore)
endforeach()

add_executable(Digest Portability/Digest.cpp)
target_link_libraries(Digest PRIVATE Tetrascope::Tetrascope TetrascopeOptions)
add_subdirectory("${PROJECT_SOURCE_DIR}/Examples/Solver" Solver)
add_test(NAME Installed.library COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/Installed/library" "${PROJECT_BINARY_DIR}")

set(TETRASCOPE_TEST_PYTHON "" CACHE FILEPATH "A Python of the module's version that has PyVista and meshio")
if(TETRASCOPE_BUILD_PYTHON AND TETRASCOPE_TEST_PYTHON)
  add_test(NAME Python.module COMMAND "${TETRASCOPE_TEST_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/Python/test_module.py")
  set_tests_properties(Python.module PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;LD_PRELOAD=")
endif()

if(NOT TETRASCOPE_USE_PARAVIEW)
  return()
endif()

find_program(PVPYTHON pvpython REQUIRED)
find_program(PARAVIEW paraview)

# The benchmarks hold pictures against this ray caster.
add_library(TetrascopeExactImage MODULE Benchmarks/ExactImage.cpp)
target_link_libraries(TetrascopeExactImage PRIVATE TetrascopeOptions)

# A script exits with 77 if it skipped any of its tests, as for lack of data.
function(add_paraview_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:Tetrascope>;PYTHONDONTWRITEBYTECODE=1;TETRASCOPE_BUILD=${PROJECT_BINARY_DIR}"
    SKIP_RETURN_CODE 77)
endfunction()

file(GLOB scripts CONFIGURE_DEPENDS Pipeline/test_*.py)
if(NOT TETRASCOPE_USE_QT)
  list(FILTER scripts EXCLUDE REGEX "test_AbortButton")
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REPLACE "test_" "Pipeline." name "${name}")
  add_paraview_test(${name} "${PVPYTHON}" --dr "${script}")
endforeach()

# The pictures again on Zink, which is another driver and takes the path of a real GPU.
# The self-test has the other scenes of TruePictures.
add_paraview_test(Zink.MultiresolutionVolume "${PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/Pipeline/test_MultiresolutionVolume.py"
  LevelsOfDetail Silhouettes TruePictures.test_with_ambient_occlusion TruePictures.test_in_a_multisampled_window)
add_paraview_test(Zink.VolumeStyles "${PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/Pipeline/test_VolumeStyles.py"
  TransferFunctions Looks.test_intensity_projections)
add_paraview_test(Zink.FeaturePictures "${PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/Pipeline/test_FeaturePictures.py")
add_paraview_test(Zink.selftest "${PROJECT_BINARY_DIR}/bin/tetrascope" selftest)
set_tests_properties(Zink.selftest PROPERTIES PASS_REGULAR_EXPRESSION "renderer: zink.*version: 4\\.1.*All pictures are right")
set_property(TEST Zink.MultiresolutionVolume Zink.VolumeStyles Zink.FeaturePictures Zink.selftest APPEND PROPERTY ENVIRONMENT
  GALLIUM_DRIVER=zink MESA_LOADER_DRIVER_OVERRIDE=zink LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=4.1 MESA_DEBUG=1)
set_tests_properties(Zink.MultiresolutionVolume Zink.VolumeStyles Zink.FeaturePictures Zink.selftest PROPERTIES FAIL_REGULAR_EXPRESSION "GL_INVALID")

set_property(TEST Pipeline.PythonModule APPEND PROPERTY ENVIRONMENT "TETRASCOPE_PYTHON=${TETRASCOPE_PYTHON}")

# Ranks wait for each other by polling, which is very slow beside another test.
set_tests_properties(Pipeline.Cluster Pipeline.SolversOnRanks PROPERTIES RUN_SERIAL ON)

if(TARGET ParaView::PythonCatalyst)
  add_subdirectory("${PROJECT_SOURCE_DIR}/Examples/Catalyst" Catalyst)
  set_property(TEST Pipeline.Cluster APPEND PROPERTY ENVIRONMENT "TETRASCOPE_PLUME=$<TARGET_FILE:plume>")
endif()

add_paraview_test(Examples.demo
  "${PVPYTHON}" --dr "${PROJECT_SOURCE_DIR}/Examples/demo.py" --into "${CMAKE_CURRENT_BINARY_DIR}/demo")
set_tests_properties(Examples.demo PROPERTIES FAIL_REGULAR_EXPRESSION "ERR\\|")

if(PARAVIEW AND TETRASCOPE_USE_QT)
  file(GLOB recordings CONFIGURE_DEPENDS GUI/*.xml)
  foreach(recording IN LISTS recordings)
    cmake_path(GET recording STEM name)
    add_paraview_test(GUI.${name} "${PARAVIEW}" --dr "--test-script=${recording}" --exit)
    set_tests_properties(GUI.${name} PROPERTIES FAIL_REGULAR_EXPRESSION "ERR\\|")
  endforeach()
endif()
