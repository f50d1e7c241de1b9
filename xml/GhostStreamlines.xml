<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="GhostStreamlines" label="Ghost Streamlines" class="vtkGhostStreamlines">
      <Documentation short_help="Pick out the lines that pass through a box, and fade the others.">
        Adds the cell array Selected, which is 1 for the lines that touch the box. Nothing is traced
        again when the box moves.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        @Producers@
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPolyData"/>
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <Documentation>Any lines, such as those of Dense Streamlines or Stream Tracer.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="SelectionBox" command="SetSelectionBox" number_of_elements="6"
                            default_values="0 -1 0 -1 0 -1">
        <MiddleBoxDomain name="bounds">
          @OfInput@
        </MiddleBoxDomain>
        <Documentation>The least and greatest x, y and z of the box. It starts on a line near the middle of the input.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Selection Box" panel_widget="TetrascopeSelectionBox">
        <Property name="SelectionBox" function="Bounds"/>
        <Property name="Input" function="Input"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/GhostStreamlines.svg"/>
        <RepresentationType view="RenderView" type="Ghosted Streamlines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
