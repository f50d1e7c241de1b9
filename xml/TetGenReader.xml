<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="TetGenReader" label="TetGen Reader" class="vtkTetGenReader">
      <Documentation short_help="Read TetGen's .node and .ele files.">
        Reads the points and cells of a TetGen mesh, with their attributes, markers and regions.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>Either of the two files. The other must lie beside it.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="node ele" file_description="TetGen Meshes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
