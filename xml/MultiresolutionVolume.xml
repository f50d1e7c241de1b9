<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <MultiresolutionVolumeProxy name="MultiresolutionVolumeRepresentation" class="vtkMultiresolutionVolumeRepresentation"
                                processes="client|renderserver|dataserver">
      <Documentation>Volume rendering that draws only as many tetrahedra as the picture needs.</Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_any"/>
      </InputProperty>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1" default_values="1"/>

      <!-- These follow the display's properties of the same names. -->
      <StringVectorProperty name="ColorArrayName" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" no_custom_default="1"/>
      <ProxyProperty name="LookupTable" command="SetLookupTable"/>
      <ProxyProperty name="ScalarOpacityFunction" command="SetScalarOpacityFunction" panel_visibility="never"/>
      <DoubleVectorProperty name="ScalarOpacityUnitDistance" command="SetScalarOpacityUnitDistance"
                            number_of_elements="1" default_values="1">
        <BoundsDomain name="bounds" mode="approximate_cell_length">
          @OfInput@
        </BoundsDomain>
        <Documentation>The length over which the opacity function's values apply.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DiffuseColor" command="SetDiffuseColor" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="0 0 0"/>

      <DoubleVectorProperty name="ErrorTolerance" command="SetErrorTolerance" number_of_elements="1" default_values="1.5">
        <DoubleRangeDomain name="range" min="0" max="20"/>
        <Documentation>How far the picture may be from the original mesh's: an estimate of the root mean
          square over the volume's pixels, in steps of 8-bit colour. 0 draws the original.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="TetrahedronBudget" command="SetTetrahedronBudget" number_of_elements="1"
                         default_values="5000000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The most tetrahedra in a still frame. It counts all cells of the patches that are in
          view and not wholly transparent. The default applies only once there is a hierarchy.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="InteractiveBudget" command="SetInteractiveBudget" number_of_elements="1"
                         default_values="100000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The most tetrahedra in a frame while the camera is being dragged. At its default,
          Interactive Frame Rate decides instead.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="InteractiveFrameRate" command="SetInteractiveFrameRate" number_of_elements="1"
                            default_values="10">
        <DoubleRangeDomain name="range" min="1" max="60"/>
        <Documentation>The frames per second to aim at while the camera is being dragged. The detail and the
          resolution follow the measured time of the last frames.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Rasterizer" command="SetRasterizer" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="OpenGL"/>
          <Entry value="2" text="Processor"/>
        </EnumerationDomain>
        <Documentation>What draws the cells. Automatic takes OpenGL, unless its driver is software, which
          is slower than Tetrascope's own.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CacheSize" command="SetCacheSize" number_of_elements="1" default_values="1024">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Megabytes of patches to keep in memory once they have been read from a .tetlod file,
          those being drawn included. It so limits a frame to 3,900 cells a megabyte, but to no fewer than a million.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Silhouettes" command="SetSilhouettes" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Draw the outlines of the domain, hidden ones too, even where it is transparent.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="SilhouetteColor" command="SetSilhouetteColor" number_of_elements="3"
                            default_values="1 1 1" panel_widget="color_selector_with_palette">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>The colour of those outlines.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Silhouettes" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="ShowPatches" command="SetShowPatches" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Give each patch of the cut a colour of its own.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="FreezeView" command="SetFreezeView" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Keep choosing the cut for the present camera, so that it can be seen from elsewhere.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="TetrahedraDrawn" command="GetTetrahedraDrawn" information_only="1"
                         number_of_elements="1" default_values="0" panel_widget="TetrascopeLastFrame">
        <SimpleIntInformationHelper/>
        <Documentation>The number of tetrahedra in the last frame.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="EstimatedError" command="GetEstimatedError" information_only="1"
                            number_of_elements="1" default_values="0">
        <SimpleDoubleInformationHelper/>
        <Documentation>Of the last frame, in the units of Error Tolerance.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CacheInUse" command="GetCacheInUse" information_only="1"
                            number_of_elements="1" default_values="0">
        <SimpleDoubleInformationHelper/>
        <Documentation>The megabytes of Cache Size that were taken after the last frame.</Documentation>
      </DoubleVectorProperty>
    </MultiresolutionVolumeProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
