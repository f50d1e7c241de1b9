<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PointIsosurfaces" label="Point Isosurfaces" class="vtkPointIsosurfaces"
                 base_proxygroup="tetrascope_bases" base_proxyname="TakesVolume">
      <Documentation short_help="Show many isosurfaces at once, as points that can be seen through.">
        Spreads points evenly by area over the isosurfaces. Each has its Isovalue, its Normals and the
        values of all arrays.
        @Gathers@
      </Documentation>
      <StringVectorProperty name="Array" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";;;0;None" default_values_delimiter=";">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="any_array">
          @OfInput@
        </ArrayListDomain>
        <Documentation>The array whose isosurfaces are shown; for a vector, its magnitude's. A cell
          array is first averaged at the points.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="NumberOfIsovalues" command="SetNumberOfIsovalues" number_of_elements="1"
                         default_values="8">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>So many isovalues divide the array's range evenly, unless Isovalues are given.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Isovalues" value="null"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="Isovalues" command="AddIsovalue" clean_command="ClearIsovalues" repeat_command="1"
                            number_of_elements_per_command="1">
        <Documentation>If there are any, they are used in place of Number Of Isovalues.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Isovalues">
        <Property name="Isovalues"/>
      </PropertyGroup>
      <IntVectorProperty name="NumberOfPoints" command="SetNumberOfPoints" number_of_elements="1"
                         default_values="500000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>On all the isosurfaces together. Lit Points draws as many as its Coverage allows.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <Documentation>The same seed always gives the same points.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/PointIsosurfaces.svg"/>
        <RepresentationType view="RenderView" type="Lit Points"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
