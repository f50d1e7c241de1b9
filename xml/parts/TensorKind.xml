<IntVectorProperty name="TensorKind" command="SetTensorKind" number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Diffusion"/>
    <Entry value="1" text="Stress"/>
  </EnumerationDomain>
  <Documentation>Stress and strain may have eigenvalues of either sign. A negative one makes diffusion undefined.</Documentation>
</IntVectorProperty>
