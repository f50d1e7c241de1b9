<ServerManagerConfiguration>
  <!-- Properties that several proxies have. -->
  <ProxyGroup name="tetrascope_bases">
    <Proxy name="TakesMesh">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="any_array" attribute_type="any-except-field" optional="1"/>
        <InputArrayDomain name="cell_array" attribute_type="cell" optional="1"/>
        <Documentation>A mesh or grid with cells of any type, in any number of blocks.</Documentation>
      </InputProperty>
    </Proxy>

    <Proxy name="Steered" base_proxygroup="tetrascope_bases" base_proxyname="TakesMesh">
      <StringVectorProperty name="Arrays" command="AddArray" clean_command="ClearArrays" repeat_command="1"
                            number_of_elements_per_command="1" no_custom_default="1">
        <ArrayListDomain name="array_list" input_domain_name="any_array">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>The point or cell arrays whose error counts. With none
          chosen, all arrays but ids and labels do. Every array reaches the output either way.</Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>
    </Proxy>

    <Proxy name="Reduces" base_proxygroup="tetrascope_bases" base_proxyname="Steered">
      <DoubleVectorProperty name="TargetReduction" command="SetTargetReduction" number_of_elements="1" default_values="0.9">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The fraction of the tetrahedra or triangles to remove.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="RegionArray" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;1;None" default_values_delimiter=";"
                            no_custom_default="1">
        <ArrayListDomain name="array_list" input_domain_name="cell_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>A cell array that names materials or zones. Each survives, and the interfaces
          between them are kept like the boundary.</Documentation>
      </StringVectorProperty>
    </Proxy>

    <Proxy name="Bounded" base_proxygroup="tetrascope_bases" base_proxyname="Steered">
      <DoubleVectorProperty name="MaximumError" command="SetMaximumError" number_of_elements="1" default_values="0.01">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No value of the chosen arrays differs from the input's by more than this. For a
          vector it is the length of the difference.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ErrorUnits" command="SetErrorUnits" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fraction of Range"/>
          <Entry value="1" text="Absolute"/>
        </EnumerationDomain>
        <Documentation>Whether Maximum Error is a fraction of the array's range or in its own units.</Documentation>
      </IntVectorProperty>
    </Proxy>

    <Proxy name="BuildsHierarchy" base_proxygroup="tetrascope_bases" base_proxyname="Steered">
      <IntVectorProperty name="Model" command="SetModel" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Multi-Triangulation"/>
          <Entry value="1" text="Binary Segments"/>
          <Entry value="2" text="Predictive"/>
          <Entry value="3" text="Half-Edge"/>
        </EnumerationDomain>
        <Documentation>Multi-Triangulation is the fastest, and suits any size. Binary Segments are nested parts
          of the domain. Predictive and Half-Edge refine vertex by vertex: they give the smallest mesh for an
          error, but must fit in memory.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="TetrahedraPerSegment" command="SetTetrahedraPerSegment" number_of_elements="1"
                         default_values="16384" panel_visibility="advanced">
        <IntRangeDomain name="range" min="64"/>
        <Documentation>The size of the pieces that are refined as a whole. Smaller ones follow the view
          more closely, but more of their cells lie on seams, which simplify less well. Sizes below a few thousand
          are raised for that reason.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The megabytes that building may use, beyond the input. A mesh that needs more is
          built piece by piece, on disk. 0 allows half of the machine's memory.</Documentation>
      </IntVectorProperty>
    </Proxy>

    <Proxy name="CutsHierarchy">
      <DoubleVectorProperty name="MaximumError" command="SetMaximumError" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No value differs from the original's by more than this, unless Maximum Tetrahedra
          is reached first. 0 asks for the original.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="ErrorUnits" command="SetErrorUnits" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fraction of Range"/>
          <Entry value="1" text="Absolute"/>
        </EnumerationDomain>
        <Documentation>Whether Maximum Error is a fraction of the array's range or in its own units.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MaximumTetrahedra" command="SetMaximumTetrahedra" number_of_elements="1"
                         default_values="1000000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The most tetrahedra to output. They are spent where the error is largest.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Region" command="SetRegion" number_of_elements="6"
                            default_values="0 -1 0 -1 0 -1" panel_visibility="advanced">
        <Documentation>The least and greatest x, y and z of a box. Maximum Error applies only inside it;
          the rest stays as coarse as it can. An empty box, the default, means everywhere.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Isovalues" command="AddIsovalue" clean_command="ClearIsovalues" repeat_command="1"
                            number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>If there are any, Maximum Error applies only round these isosurfaces of the array,
          or of its magnitude.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
