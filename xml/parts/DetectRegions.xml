<IntVectorProperty name="DetectRegions" command="SetDetectRegions" number_of_elements="1" default_values="1"
                   panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>With no Region Array, a cell array that names materials or zones serves as one.</Documentation>
</IntVectorProperty>
