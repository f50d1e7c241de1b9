<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ExtractDetail" label="Extract Detail" class="vtkExtractDetail">
      <Documentation short_help="Read only the cells of a hierarchy that touch a box, a plane, a line or isosurfaces.">
        Outputs the finest tetrahedra that touch the shape, and reads only the patches that hold them. A Slice, Plot Over
        Line or Contour of that is exact, however large the file is.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        @Producers@
        @Volumes@
        @OptionalArrays@
        <Documentation>A .tetlod file, the output of Build Hierarchy, or any other volume mesh.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Shape" command="SetShape" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Box"/>
          <Entry value="1" text="Plane"/>
          <Entry value="2" text="Line"/>
          <Entry value="3" text="Isosurface"/>
        </EnumerationDomain>
        <Documentation>What the cells must touch.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Box" command="SetBox" number_of_elements="6" default_values="0 -1 0 -1 0 -1">
        <MiddleBoxDomain name="bounds">
          @OfInput@
        </MiddleBoxDomain>
        <Documentation>The least and greatest x, y and z of the box. It starts in the middle of the input.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Box" panel_widget="TetrascopeSelectionBox">
        <Property name="Box" function="Bounds"/>
        <Property name="Input" function="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape" value="0"/>
        </Hints>
      </PropertyGroup>
      <!-- ParaView replaces a constructor's argument that equals the default, so these are ones that nobody types. -->
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="1e-30 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="mid">
          @OfInput@
        </BoundsDomain>
        <Documentation>A point of the plane. It starts in the middle of the input.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Normal" command="SetNormal" number_of_elements="3" default_values="1 0 0">
        <Documentation>The plane's normal.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Plane" panel_widget="InteractivePlane">
        <Property name="Origin" function="Origin"/>
        <Property name="Normal" function="Normal"/>
        <Property name="Input" function="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape" value="1"/>
        </Hints>
      </PropertyGroup>
      <DoubleVectorProperty name="Point1" command="SetPoint1" number_of_elements="3" default_values="1e-30 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="min">
          @OfInput@
        </BoundsDomain>
        <Documentation>The line's start. It begins at a corner of the input.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Point2" command="SetPoint2" number_of_elements="3" default_values="1 1e-30 0">
        <BoundsDomain name="range" mode="normal" default_mode="max">
          @OfInput@
        </BoundsDomain>
        <Documentation>The line's end. It begins at the opposite corner.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Line" panel_widget="InteractiveLine">
        <Property name="Point1" function="Point1WorldPosition"/>
        <Property name="Point2" function="Point2WorldPosition"/>
        <Property name="Input" function="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape" value="2"/>
        </Hints>
      </PropertyGroup>
      @CutArray@
      <DoubleVectorProperty name="Isovalues" command="AddIsovalue" clean_command="ClearIsovalues" repeat_command="1"
                            number_of_elements_per_command="1">
        <Documentation>The isosurfaces of the array, or of its magnitude.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape" value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Isovalues">
        <Property name="Isovalues"/>
      </PropertyGroup>
      <DoubleVectorProperty name="MaximumError" command="SetMaximumError" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>No value differs from the original's by more than this. 0 asks for the original's own cells.</Documentation>
      </DoubleVectorProperty>
      @ErrorUnits@
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/ExtractDetail.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
