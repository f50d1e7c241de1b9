<DoubleVectorProperty name="MaximumError" command="SetMaximumError" number_of_elements="1" default_values="0">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>No value differs from the original's by more than this, unless Maximum Tetrahedra
    is reached first. 0 asks for the original.</Documentation>
</DoubleVectorProperty>
@ErrorUnits@
<IntVectorProperty name="MaximumTetrahedra" command="SetMaximumTetrahedra" number_of_elements="1"
                   default_values="1000000">
  <IntRangeDomain name="range" min="1"/>
  <Documentation>The most tetrahedra to output. They are spent where the error is largest.</Documentation>
</IntVectorProperty>
<IntVectorProperty name="Tighten" command="SetTighten" number_of_elements="1" default_values="1"
                   panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>Spend what a cut leaves of Maximum Error on further collapses. That gives several times fewer
    tetrahedra than the plot shows, but takes longer than the cut alone.</Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="Region" command="SetRegion" number_of_elements="6"
                      default_values="0 -1 0 -1 0 -1" panel_visibility="advanced">
  <Documentation>The least and greatest x, y and z of a box. Maximum Error applies only inside it;
    the rest stays as coarse as it can. An empty box, the default, means everywhere.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="Isovalues" command="AddIsovalue" clean_command="ClearIsovalues" repeat_command="1"
                      number_of_elements_per_command="1" panel_visibility="advanced">
  <Documentation>If there are any, Maximum Error applies only round these isosurfaces of the array,
    or of its magnitude.</Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Isovalues">
  <Property name="Isovalues"/>
</PropertyGroup>
<DoubleVectorProperty name="ErrorCurve" command="GetErrorCurve" information_only="1"
                      si_class="vtkSIDataArrayProperty">
  <Documentation>Pairs of a number of tetrahedra and the error of a cut of that size, in the units of Maximum
    Error, from the coarsest mesh to the original. Bounds, but estimates for Predictive and Half-Edge.</Documentation>
</DoubleVectorProperty>
<!-- The panel would disable a widget of the read-only property itself. -->
<Property name="ErrorPlot" panel_widget="TetrascopeErrorPlot">
  <Documentation>The error that each size would have. Click to pick one, and Apply.</Documentation>
</Property>
