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
      <IntVectorProperty name="BoundaryCells" command="SetBoundaryCells" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Also read the triangles of the .face file, after the tetrahedra. Their markers are in the cell array Marker.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="node ele NODE ELE" file_description="TetGen Meshes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
