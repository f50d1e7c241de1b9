<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <MultiresolutionProxy name="MultiresolutionVolumeRepresentation" label="Multiresolution Volume"
                          class="vtkMultiresolutionVolumeRepresentation" processes="client|renderserver|dataserver"
                          base_proxygroup="tetrascope_bases" base_proxyname="DrawsCut">
      <Documentation>Volume rendering that draws only as many tetrahedra as the picture needs.</Documentation>

      <!-- These follow the display's properties of the same names, where it has them. -->
      <ProxyProperty name="ScalarOpacityFunction" command="SetScalarOpacityFunction" panel_visibility="never"/>
      <DoubleVectorProperty name="ScalarOpacityUnitDistance" command="SetScalarOpacityUnitDistance"
                            number_of_elements="1" default_values="1">
        <BoundsDomain name="bounds" mode="approximate_cell_length">
          @OfInput@
        </BoundsDomain>
        <Documentation>The length over which the opacity function's values apply.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MultiComponentsMapping" command="SetMultiComponentsMapping" number_of_elements="1"
                         default_values="0"/>
      <IntVectorProperty name="UseSeparateOpacityArray" command="SetUseSeparateOpacityArray" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Apply the opacity function to another array than the colours'.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="OpacityArrayName" command="SelectOpacityArray" label="Volume Opacity Array"
                            number_of_elements="5" element_types="0 0 0 0 2" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="input_array_any">
          @OfInput@
        </ArrayListDomain>
        <Documentation>That array.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseSeparateOpacityArray" value="1"/>
        </Hints>
      </StringVectorProperty>
      <IntVectorProperty name="OpacityComponent" command="SetOpacityComponent" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <NumberOfComponentsDomain name="components" enable_magnitude="1">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="OpacityArrayName" function="ArraySelection"/>
          </RequiredProperties>
        </NumberOfComponentsDomain>
        <Documentation>Its component. One past the last is the magnitude.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseSeparateOpacityArray" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="Shade" command="SetShade" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Light the volume by its gradient, with the view's lights.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="BlendMode" command="SetBlendMode" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Composite"/>
          <Entry value="1" text="MaximumIntensity"/>
          <Entry value="2" text="MinimumIntensity"/>
        </EnumerationDomain>
        <Documentation>An intensity projection shows only the greatest or the least value along each ray.</Documentation>
      </IntVectorProperty>

      <ProxyProperty name="ClipFunction" command="SetClipFunction" label="Clip">
        <ProxyGroupDomain name="groups">
          <Group name="implicit_functions"/>
        </ProxyGroupDomain>
        <ProxyListDomain name="proxy_list">
          <Proxy group="implicit_functions" name="TetrascopeNoClip"/>
          <Proxy group="implicit_functions" name="Plane"/>
          <Proxy group="implicit_functions" name="Box"/>
        </ProxyListDomain>
        <Documentation>Show only what lies behind a plane, or inside a box.</Documentation>
      </ProxyProperty>
      <IntVectorProperty name="OpacityConvention" command="SetOpacityConvention" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Linear"/>
          <Entry value="1" text="Logarithmic"/>
        </EnumerationDomain>
        <Documentation>An opacity a absorbs a per unit distance, or -ln(1 - a). It starts as Logarithmic for
          images and AMR, as in ParaView's Volume.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Rasterizer" command="SetRasterizer" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="OpenGL"/>
          <Entry value="2" text="Processor"/>
        </EnumerationDomain>
        <Documentation>What draws the cells. Automatic takes OpenGL, unless its driver is software, which
          is slower than Tetrascope's own.</Documentation>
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
    </MultiresolutionProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
