<ServerManagerConfiguration>
  <ProxyGroup name="internal_sources">
    <SourceProxy name="TetlodFile" class="vtkTetlodReader">
      @CutSettings@
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>
      <!-- ParaView can list only an input's arrays, so the panel leaves this choice to Adapt Mesh. -->
      <StringVectorProperty name="Array" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;0;None" default_values_delimiter=";"
                            no_custom_default="1" panel_visibility="never">
        <ArrayListDomain name="array_list"/>
        <Documentation>As for Adapt Mesh.</Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="sources">
    <SourceProxy name="TetlodReader" label="Tetlod Reader" class="vtkFileSeriesReader"
                 si_class="vtkSIMetaReaderProxy" file_name_method="SetFileName">
      <Documentation short_help="Read a .tetlod multiresolution mesh.">
        Outputs one cut of the file, as Adapt Mesh would. The Multiresolution Volume representation and
        Adapt Mesh see the whole file, whatever that cut is. Numbered files form a time series.
      </Documentation>
      <StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames" repeat_command="1"
                            number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read, or one for each time step.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The files' times, counted from 0.</Documentation>
      </DoubleVectorProperty>
      <SubProxy>
        <Proxy name="Reader" proxygroup="internal_sources" proxyname="TetlodFile"/>
        <ExposedProperties>
          <Property name="MaximumError"/>
          <Property name="ErrorUnits"/>
          <Property name="MaximumTetrahedra"/>
          <Property name="Region"/>
          <PropertyGroup label="Isovalues">
            <Property name="Isovalues"/>
          </PropertyGroup>
          <Property name="Array"/>
          <Property name="ErrorCurve"/>
          <Property name="ErrorPlot"/>
        </ExposedProperties>
      </SubProxy>
      @ErrorTable@
      <Hints>
        <ReaderFactory extensions="tetlod" file_description="Tetrascope Multiresolution Meshes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
