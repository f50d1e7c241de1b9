include(ServerManagerXml.cmake)

macro(add_widget kind name)
  paraview_plugin_add_property_widget(
    KIND ${kind}
    TYPE Tetrascope${name}
    CLASS_NAME pq${name}Widget
    INTERFACES interface
    SOURCES sources)
  list(APPEND widget_interfaces ${interface})
  list(APPEND widget_sources ${sources} pq${name}Widget.cxx pq${name}Widget.h)
endmacro()

if(TETRASCOPE_USE_QT)
  add_widget(GROUP_WIDGET SelectionBox)
  add_widget(WIDGET ErrorPlot)
  add_widget(WIDGET ErrorTable)
  add_widget(WIDGET LastFrame)
  add_widget(WIDGET Levels)
  foreach(class IN ITEMS pqAbortButton pqRedrawOnRequest)
    paraview_plugin_add_auto_start(CLASS_NAME ${class} INTERFACES interface SOURCES sources)
    list(APPEND widget_interfaces ${interface})
    list(APPEND widget_sources ${sources} ${class}.cxx ${class}.h)
  endforeach()
  list(APPEND widget_sources CurvePlot.cxx CurvePlot.h)
  set(icons Icons/Icons.qrc)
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
  UI_RESOURCES ${icons}
  SOURCES ${widget_sources}
  XML_DOCUMENTATION OFF)

target_include_directories(Tetrascope PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_options(Tetrascope PRIVATE ${warning_options})
if(TETRASCOPE_USE_QT)
  target_link_libraries(Tetrascope PRIVATE ParaView::pqApplicationComponents TetrascopeBridge)
endif()
