<IntVectorProperty name="CellValues" command="SetFitsCellValues" number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Constant"/>
    <Entry value="1" text="Linear"/>
  </EnumerationDomain>
  <Documentation>Constant keeps cell arrays on the cells. Linear takes them as samples at the cell centres, as a finite-volume
    solver means them, and outputs point arrays that are fitted to those. That needs far fewer cells for the same error.</Documentation>
</IntVectorProperty>
