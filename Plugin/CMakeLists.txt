set(xml_folder "${PROJECT_SOURCE_DIR}/xml")
file(GLOB xml_files CONFIGURE_DEPENDS "${xml_folder}/*.xml")

# ParaView has one list of representations per kind of dataset, and each takes the same extension.
# All but the first have a "Volume" whose opacity settings it shares.
foreach(KIND IN ITEMS Geometry UnstructuredGrid StructuredGrid UniformGrid)
  if(KIND STREQUAL "Geometry")
    set(SHARED_OPACITY "")
    set(OWN_OPACITY "<Property name=\"ScalarOpacityFunction\"/><Property name=\"ScalarOpacityUnitDistance\"/>")
  else()
    set(SHARED_OPACITY "<ShareProperties subproxy=\"VolumeRepresentation\"><Exception name=\"Input\"/><Exception name=\"Visibility\"/></ShareProperties>")
    set(OWN_OPACITY "")
  endif()
  configure_file("${xml_folder}/VolumeExtension.xml.in" "${KIND}Extension.xml" @ONLY)
  list(APPEND xml_files "${CMAKE_CURRENT_BINARY_DIR}/${KIND}Extension.xml")
endforeach()

# Points and lines come as poly data, or as an unstructured grid after a filter such as Clip.
foreach(KIND IN ITEMS Geometry UnstructuredGrid)
  configure_file("${xml_folder}/PointsAndLinesExtension.xml.in" "${KIND}PointsAndLines.xml" @ONLY)
  list(APPEND xml_files "${CMAKE_CURRENT_BINARY_DIR}/${KIND}PointsAndLines.xml")
endforeach()

# A ParaView that is built without Qt, for a server, gets no widgets.
if(PARAVIEW_USE_QT)
  paraview_plugin_add_property_widget(
    KIND GROUP_WIDGET
    TYPE TetrascopeSelectionBox
    CLASS_NAME pqSelectionBoxWidget
    INTERFACES widget_interfaces
    SOURCES widget_sources)
  list(APPEND widget_sources pqSelectionBoxWidget.cxx pqSelectionBoxWidget.h)
endif()

paraview_add_plugin(Tetrascope
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  MODULES Tetrascope::Filters Tetrascope::Readers Tetrascope::Representations
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${PROJECT_SOURCE_DIR}/Readers/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/vtk.module"
  SERVER_MANAGER_XML ${xml_files}
  UI_INTERFACES ${widget_interfaces}
  SOURCES ${widget_sources}
  XML_DOCUMENTATION OFF)

target_include_directories(Tetrascope PRIVATE "${PROJECT_SOURCE_DIR}")
if(PARAVIEW_USE_QT)
  target_link_libraries(Tetrascope PRIVATE ParaView::pqApplicationComponents)
endif()
