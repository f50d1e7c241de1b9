<ServerManagerConfiguration>
  <!-- Properties that several proxies have. -->
  <ProxyGroup name="tetrascope_bases">
    <Proxy name="TakesVolume">
      <InputProperty name="Input" command="SetInputConnection">
        @Producers@
        @Volumes@
        @OptionalArrays@
        <Documentation>A volume mesh or grid with cells of any type, in any number of blocks.</Documentation>
      </InputProperty>
    </Proxy>

    <Proxy name="Steered" base_proxygroup="tetrascope_bases" base_proxyname="TakesVolume">
      <StringVectorProperty name="Arrays" command="AddArray" clean_command="ClearArrays" repeat_command="1"
                            number_of_elements_per_command="1" no_custom_default="1">
        <ArrayListDomain name="array_list" input_domain_name="any_array">
          @OfInput@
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
      <IntVectorProperty name="TargetNumberOfCells" command="SetTargetNumberOfCells" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>If above 0, the number of tetrahedra or triangles to keep. It then replaces Target Reduction.</Documentation>
      </IntVectorProperty>
      @RegionArray@
    </Proxy>

    <Proxy name="Bounded" base_proxygroup="tetrascope_bases" base_proxyname="Steered">
      <DoubleVectorProperty name="MaximumError" command="SetMaximumError" number_of_elements="1" default_values="0.01">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No value of the chosen arrays differs from the input's by more than this. For a
          vector it is the length of the difference.</Documentation>
      </DoubleVectorProperty>
      @ErrorUnits@
      @ArrayErrors@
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
          of the domain. Predictive and Half-Edge refine vertex by vertex: they give the smallest mesh for a
          region, but must fit in memory.</Documentation>
      </IntVectorProperty>
      @RegionArray@
      @DetectRegions@
      <IntVectorProperty name="TetrahedraPerSegment" command="SetTetrahedraPerSegment" number_of_elements="1"
                         default_values="16384" panel_visibility="advanced">
        <IntRangeDomain name="range" min="64"/>
        <Documentation>The size of the pieces that are refined as a whole. Smaller ones follow the view
          more closely, but more of their cells lie on seams, which simplify less well. Sizes below a few thousand
          are raised for that reason.</Documentation>
        @ForPatchModels@
      </IntVectorProperty>
      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The megabytes that building may use, beyond the input. A mesh that needs more is
          built piece by piece, on disk. 0 allows half of the memory that the process may use.</Documentation>
        @ForPatchModels@
      </IntVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
