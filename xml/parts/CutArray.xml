<StringVectorProperty name="Array" command="SetInputArrayToProcess" number_of_elements="5"
                      element_types="0 0 0 0 2" default_values="0;0;0;0;None" default_values_delimiter=";"
                      no_custom_default="1">
  <ArrayListDomain name="array_list" input_domain_name="any_array" none_string="None">
    @OfInput@
  </ArrayListDomain>
  <Documentation>The array that Maximum Error and Isovalues apply to. With none chosen, the error
    applies to every array that steered the hierarchy.</Documentation>
</StringVectorProperty>
