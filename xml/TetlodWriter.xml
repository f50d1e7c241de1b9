<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <TetlodWriterProxy name="TetlodWriter" label="Tetlod Writer" class="vtkTetlodWriter"
                       base_proxygroup="tetrascope_bases" base_proxyname="BuildsHierarchy">
      <Documentation short_help="Write a .tetlod multiresolution mesh.">
        Writes the input's hierarchy, and builds it first if the input has none.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="tetlod" file_description="Tetrascope Multiresolution Meshes"/>
      </Hints>
    </TetlodWriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
