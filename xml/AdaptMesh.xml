<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AdaptMesh" label="Adapt Mesh" class="vtkAdaptMesh">
      <Documentation short_help="Cut a mesh from a hierarchy, by error, size, region or isovalues.">
        Outputs one conforming tetrahedral mesh. Its field data gives a proven bound on each array's error.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        @Producers@
        @Volumes@
        @OptionalArrays@
        <Documentation>The output of Build Hierarchy, or a .tetlod file. For any other volume mesh a
          hierarchy is built first.</Documentation>
      </InputProperty>
      @CutArray@
      @CutSettings@
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/AdaptMesh.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
