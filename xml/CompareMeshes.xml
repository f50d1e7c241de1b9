<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CompareMeshes" label="Compare Meshes" class="vtkCompareMeshes"
                 base_proxygroup="tetrascope_bases" base_proxyname="Steered">
      <Documentation short_help="Measure how far an approximation is from its original.">
        Compares two volumes, surfaces or planar fields: their arrays and those arrays' integrals, their boundaries or surfaces,
        their isosurfaces, and the volumes of their regions. Outputs the original with arrays that show where the error lies, and a table.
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
      <StringVectorProperty name="RegionArray" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;1;None" default_values_delimiter=";"
                            no_custom_default="1">
        <ArrayListDomain name="array_list" input_domain_name="cell_array" none_string="None">
          @OfInput@
        </ArrayListDomain>
        <Documentation>A cell array that names materials or zones. The volume of each is compared.</Documentation>
      </StringVectorProperty>
      @DetectRegions@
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
