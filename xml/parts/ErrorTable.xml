<Property name="ErrorTable" panel_widget="TetrascopeErrorTable">
  <Documentation>The errors that the output's field data reports, in each array's own units.</Documentation>
</Property>
