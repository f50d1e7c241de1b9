<StringVectorProperty name="RegionArray" command="SetInputArrayToProcess" number_of_elements="5"
                      element_types="0 0 0 0 2" default_values="0;0;0;1;None" default_values_delimiter=";"
                      no_custom_default="1">
  <ArrayListDomain name="array_list" input_domain_name="cell_array" none_string="None">
    @OfInput@
  </ArrayListDomain>
  <Documentation>A cell array that names materials or zones. Each survives, and the interfaces
    between them are kept like the boundary.</Documentation>
</StringVectorProperty>
