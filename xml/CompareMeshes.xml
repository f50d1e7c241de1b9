<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CompareMeshes" label="Compare Meshes" class="vtkCompareMeshes"
                 base_proxygroup="tetrascope_bases" base_proxyname="Steered">
      <Documentation short_help="Measure how far an approximation is from its original.">
        Compares two volumes, surfaces or planar fields: their arrays, their boundaries or surfaces, and
        their isosurfaces. Outputs the original with arrays that show where the error lies, and a table.
        @Gathers@
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        @Producers@
        @AnyData@
        @OptionalArrays@
        <Documentation>The original: a volume, a surface or a planar field.</Documentation>
      </InputProperty>
      <InputProperty name="Approximation" command="SetInputConnection" port_index="1">
        @Producers@
        @AnyData@
        <Documentation>The mesh to measure.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Isovalues" command="AddIsovalue" clean_command="ClearIsovalues" repeat_command="1"
                            number_of_elements_per_command="1">
        <Documentation>The isosurfaces to compare, of each chosen point array or its magnitude.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Isovalues">
        <Property name="Isovalues"/>
      </PropertyGroup>
      <OutputPort name="Errors" index="0"/>
      <OutputPort name="Table" index="1"/>
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/CompareMeshes.svg"/>
        <View type="SpreadSheetView" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
