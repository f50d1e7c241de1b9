<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TetlodReader" label="Tetlod Reader" class="vtkTetlodReader"
                 base_proxygroup="tetrascope_bases" base_proxyname="CutsHierarchy">
      <Documentation short_help="Read a .tetlod multiresolution mesh.">
        Outputs one cut of the file, as Adapt Mesh would. The Multiresolution Volume representation and
        Adapt Mesh see the whole file, whatever that cut is.
      </Documentation>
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
      <Hints>
        <ReaderFactory extensions="tetlod" file_description="Tetrascope Multiresolution Meshes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
