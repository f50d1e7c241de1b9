<IntVectorProperty name="KeepBoundaryPatches" command="SetKeepBoundaryPatches" number_of_elements="1" default_values="1"
                   panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>Surface blocks that lie on the volume's boundary, such as inlets and side sets, come out as the
    simplified boundary's faces, with their arrays.</Documentation>
</IntVectorProperty>
