# Sets `xml_files` to the files of xml/, with each @Name@ replaced by xml/parts/Name.xml.
set(xml_folder "${PROJECT_SOURCE_DIR}/xml")
set(xml_files)

file(GLOB parts CONFIGURE_DEPENDS "${xml_folder}/parts/*.xml")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
# In the second pass, parts can use each other.
foreach(part IN LISTS parts parts)
  cmake_path(GET part STEM name)
  file(READ "${part}" text)
  string(CONFIGURE "${text}" ${name} @ONLY)
endforeach()

macro(add_xml source name)
  configure_file("${xml_folder}/${source}" "xml/${name}" @ONLY)
  list(APPEND xml_files "${CMAKE_CURRENT_BINARY_DIR}/xml/${name}")
endmacro()

file(GLOB proxies CONFIGURE_DEPENDS RELATIVE "${xml_folder}" "${xml_folder}/*.xml")
foreach(proxy IN LISTS proxies)
  add_xml(${proxy} ${proxy})
endforeach()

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
  add_xml(VolumeExtension.xml.in ${KIND}Extension.xml)
endforeach()

# Points and lines come as poly data, or as an unstructured grid after a filter such as Clip.
foreach(KIND IN ITEMS Geometry UnstructuredGrid)
  add_xml(PointsAndLinesExtension.xml.in ${KIND}PointsAndLines.xml)
endforeach()
