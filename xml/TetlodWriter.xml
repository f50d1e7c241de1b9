<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <TetlodWriterProxy name="TetlodWriter" label="Tetlod Writer" class="vtkTetlodWriter" supports_parallel="1"
                       base_proxygroup="tetrascope_bases" base_proxyname="BuildsHierarchy">
      <Documentation short_help="Write a .tetlod multiresolution mesh.">
        Writes the input's own cells and values, for one time step or all, with a multiresolution hierarchy.
        An input that carries a hierarchy already is written as that.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="WriteAllTimeSteps" command="SetWriteAllTimeSteps" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Put all time steps of the input into this one file, with their mesh only once.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Append" command="SetAppends" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Add the step to the file, rather than replace it. It takes the place of any steps that the file has
          from its time on.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MaximumError" command="SetMaximumError" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No stored value differs from the input's by more than this. 0 is lossless. Labels, ids and
          coordinates always are.</Documentation>
      </DoubleVectorProperty>
      @ErrorUnits@
      @ArrayErrors@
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
      <Documentation>Writes a volume mesh with its multiresolution hierarchy, as one .tetlod file for each time step,
        or with Append as one for all.</Documentation>
      <StringVectorProperty name="FileName" number_of_elements="1" default_values="{prefix}_{timestep:06d}.tetlod">
        <Documentation>The pattern for the files' names. With Append, give one file's name, such as run.tetlod.</Documentation>
      </StringVectorProperty>
      <SubProxy>
        <Proxy name="Writer" proxygroup="writers" proxyname="TetlodWriter"/>
        <ExposedProperties>
          <Property name="Input"/>
          <Property name="Append"/>
          <Property name="MaximumError"/>
          <Property name="ErrorUnits"/>
          <PropertyGroup label="Array Errors (Name, Limit)">
            <Property name="ArrayErrors"/>
          </PropertyGroup>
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
