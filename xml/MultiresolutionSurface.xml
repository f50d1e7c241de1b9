<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <MultiresolutionProxy name="MultiresolutionSurfaceRepresentation" label="Multiresolution Surface"
                          class="vtkMultiresolutionSurfaceRepresentation" processes="client|renderserver|dataserver"
                          base_proxygroup="tetrascope_bases" base_proxyname="DrawsCut">
      <Documentation>The boundary, the clipped faces and the isosurfaces of a volume, from only as many tetrahedra as
        the picture needs.</Documentation>

      <!-- These follow the display's properties of the same names. -->
      <DoubleVectorProperty name="AmbientColor" command="SetAmbientColor" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="SpecularColor" command="SetSpecularColor" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Opacity" command="SetOpacity" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Roughness" command="SetRoughness" number_of_elements="1" default_values="0.3"/>
      <DoubleVectorProperty name="Metallic" command="SetMetallic" number_of_elements="1" default_values="0"/>
      <ProxyProperty name="ClipFunction" command="SetClipFunction"/>
      <IntVectorProperty name="BackfaceRepresentation" command="SetBackfaceRepresentation" number_of_elements="1"
                         default_values="400"/>
      <StringVectorProperty name="BlockColors" command="AddBlockColor" clean_command="ClearBlockColors"
                            repeat_command="1" number_of_elements_per_command="1"/>
      <StringVectorProperty name="BlockOpacities" command="AddBlockOpacity" clean_command="ClearBlockOpacities"
                            repeat_command="1" number_of_elements_per_command="1"/>
      <IntVectorProperty name="Interpolation" command="SetInterpolation" number_of_elements="1" default_values="1"/>
      <IntVectorProperty name="InterpolateScalarsBeforeMapping" command="SetInterpolateScalarsBeforeMapping"
                         number_of_elements="1" default_values="1"/>

      <IntVectorProperty name="ShowBoundary" command="SetShowBoundary" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Draw the boundary. Without it, clipped faces are drawn only if there is no isosurface.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="IsosurfaceArray" command="SelectIsosurfaceArray" number_of_elements="5"
                            element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array_any">
          @OfInput@
        </ArrayListDomain>
        <Documentation>The array whose isosurfaces are shown; for a vector, its magnitude's. A cell array is first
          averaged at the points.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="IsosurfaceLevels" command="AddIsosurfaceLevel" clean_command="ClearIsosurfaceLevels"
                            repeat_command="1" number_of_elements_per_command="1" animateable="1"
                            panel_widget="TetrascopeLevels">
        <LevelsDomain name="scalar_range">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="IsosurfaceArray" function="ArraySelection"/>
          </RequiredProperties>
        </LevelsDomain>
        <Documentation>Its values on the isosurfaces.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PixelTolerance" command="SetPixelTolerance" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>How many pixels the surfaces may be from the original mesh's, by an estimate. 0 draws the
          original's.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="TrianglesDrawn" command="GetSimplicesDrawn" information_only="1" number_of_elements="1"
                         default_values="0" panel_widget="TetrascopeLastFrame">
        <SimpleIntInformationHelper/>
        <Documentation>The number of triangles in the last frame.</Documentation>
      </IntVectorProperty>
    </MultiresolutionProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
