<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <TetlodWriterProxy name="TetlodWriter" label="Tetlod Writer" class="vtkTetlodWriter" supports_parallel="1"
                       base_proxygroup="tetrascope_bases" base_proxyname="BuildsHierarchy">
      <Documentation short_help="Write a .tetlod multiresolution mesh.">
        Writes the input's hierarchy, and builds it first if the input has none.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="AlwaysRebuild" command="SetAlwaysRebuild" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Build a new hierarchy even if the input has one. Otherwise, a property that is left at its
          default accepts whatever that hierarchy was built with.</Documentation>
      </IntVectorProperty>
      <Hints>
        <WriterFactory extensions="tetlod" file_description="Tetrascope Multiresolution Meshes"/>
      </Hints>
    </TetlodWriterProxy>
  </ProxyGroup>
  <ProxyGroup name="extract_writers">
    <DataExtractWriterProxy name="Tetlod">
      <Documentation>Writes the multiresolution hierarchy of a volume mesh, as one .tetlod file for each time
        step.</Documentation>
      <StringVectorProperty name="FileName" number_of_elements="1" default_values="{prefix}_{timestep:06d}.tetlod">
        <Documentation>The pattern for the files' names.</Documentation>
      </StringVectorProperty>
      <SubProxy>
        <Proxy name="Writer" proxygroup="writers" proxyname="TetlodWriter"/>
        <ExposedProperties>
          <Property name="Input"/>
          <Property name="Arrays"/>
          <Property name="Model"/>
          <Property name="RegionArray"/>
          <Property name="DetectRegions"/>
          <Property name="TetrahedraPerSegment"/>
          <Property name="MemoryLimit"/>
        </ExposedProperties>
      </SubProxy>
      <Hints>
        <ShowInMenu category="Data"/>
      </Hints>
    </DataExtractWriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
