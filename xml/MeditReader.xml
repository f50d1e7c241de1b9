<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="MeditReader" label="Medit Reader" class="vtkMeditReader">
      <Documentation short_help="Read Medit's meshes and solutions, in text or binary.">
        Reads a Medit mesh with its references, and the fields of the .sol or .solb file of the same name.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The .mesh or .meshb file.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="BoundaryCells" command="SetBoundaryCells" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Also read the faces and edges that the file lists, after the cells of the highest dimension.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="mesh meshb MESH MESHB" file_description="Medit Meshes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
