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
      <StringVectorProperty name="Array" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;0;None" default_values_delimiter=";"
                            no_custom_default="1">
        <ArrayListDomain name="array_list" input_domain_name="any_array" none_string="None">
          @OfInput@
        </ArrayListDomain>
        <Documentation>The array that Maximum Error and Isovalues apply to. With none chosen, the error
          applies to every array that steered the hierarchy.</Documentation>
      </StringVectorProperty>
      @CutSettings@
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/AdaptMesh.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
