<ServerManagerConfiguration>
  <ProxyGroup name="internal_sources">
    <SourceProxy name="TetlodFile" class="vtkTetlodReader">
      <IntVectorProperty name="Output" command="SetOutputsOriginal" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Tetrahedra"/>
          <Entry value="1" text="Original Cells"/>
        </EnumerationDomain>
        <Documentation>A cut of the hierarchy, or the dataset as it was written, with its own cells and blocks.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="UseStoredTimes" command="SetUseStoredTimes" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Numbered files report the times that they store, not 0, 1, 2. A file with several steps always
          does.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="PointArrayInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Point"/>
        <Documentation>The file's point arrays.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="PointArrays" command="SetPointArrayStatus" information_property="PointArrayInfo" repeat_command="1"
                            number_of_elements="0" number_of_elements_per_command="2" element_types="2 0">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="PointArrayInfo" function="ArrayList"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The point arrays to read.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="CellArrayInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Cell"/>
        <Documentation>The file's cell arrays.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="CellArrays" command="SetCellArrayStatus" information_property="CellArrayInfo" repeat_command="1"
                            number_of_elements="0" number_of_elements_per_command="2" element_types="2 0">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="CellArrayInfo" function="ArrayList"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The cell arrays to read.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="StoredBytes" command="GetStoredBytes" information_only="1" si_class="vtkSIDataArrayProperty">
        <Documentation>Pairs of an array's name and the bytes that it takes in all steps. The mesh's name is empty.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="StoredBlocks" command="GetStoredBlocks" information_only="1" si_class="vtkSIDataArrayProperty">
        <Documentation>The paths of the first step's blocks.</Documentation>
      </StringVectorProperty>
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
        Outputs the original cells of a time step, or one cut of it, as Adapt Mesh would. The Multiresolution Volume representation and
        Adapt Mesh see the whole file, whatever that cut is. Numbered files form a time series.
      </Documentation>
      <StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames" repeat_command="1"
                            number_of_elements="0" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read, or one for each time step.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the steps. Those of numbered files count from 0, unless Use Stored Times is on.</Documentation>
      </DoubleVectorProperty>
      <SubProxy>
        <Proxy name="Reader" proxygroup="internal_sources" proxyname="TetlodFile"/>
        <ExposedProperties>
          <Property name="Output"/>
          <Property name="UseStoredTimes"/>
          <Property name="PointArrayInfo"/>
          <Property name="PointArrays"/>
          <Property name="CellArrayInfo"/>
          <Property name="CellArrays"/>
          <Property name="StoredBytes"/>
          <Property name="StoredBlocks"/>
          <Property name="MaximumError"/>
          <Property name="ErrorUnits"/>
          <Property name="MaximumTetrahedra"/>
          <Property name="Tighten"/>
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
