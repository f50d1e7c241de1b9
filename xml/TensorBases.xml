<ServerManagerConfiguration>
  <!-- Properties that several tensor filters have. -->
  <ProxyGroup name="tetrascope_bases">
    <Proxy name="TakesTensors">
      <InputProperty name="Input" command="SetInputConnection">
        @Producers@
        @AnyData@
        <InputArrayDomain name="tensor_array" attribute_type="any-except-field" number_of_components="6,9"/>
        <Documentation>An image, grid or mesh with tensors, in any number of blocks.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Tensors" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Tensors" input_domain_name="tensor_array">
          @OfInput@
        </ArrayListDomain>
        <Documentation>A point or cell array of 6 components (xx yy zz xy yz xz) or of 9, in world axes.</Documentation>
      </StringVectorProperty>
    </Proxy>

    <Proxy name="TracesTensors" base_proxygroup="tetrascope_bases" base_proxyname="TakesTensors">
      <DoubleVectorProperty name="Seeds" command="AddSeedCoordinate" clean_command="ClearSeeds" repeat_command="1"
                            number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>The x, y and z of each place to start from. With none, the whole field is filled.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Seeds">
        <Property name="Seeds"/>
      </PropertyGroup>
      <DoubleVectorProperty name="PointSpacing" command="SetPointSpacing" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The distance between points where diffusion has its median rate, as a fraction of the bounding
          box's diagonal. They lie closer where it is faster. 0 stands for a third of a cell.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Separation" command="SetSeparation" number_of_elements="1" default_values="0"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No new tube or surface starts nearer than this to another, as a fraction of the diagonal.
          0 stands for half a cell between tubes, and one between surfaces. It is raised to Point Spacing for tubes,
          and to three times that for surfaces.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
