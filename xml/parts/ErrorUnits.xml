<IntVectorProperty name="ErrorUnits" command="SetErrorUnits" number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Fraction of Range"/>
    <Entry value="1" text="Absolute"/>
  </EnumerationDomain>
  <Documentation>Whether Maximum Error is a fraction of the array's range or in its own units.</Documentation>
</IntVectorProperty>
