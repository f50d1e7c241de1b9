<InputArrayDomain name="any_array" attribute_type="any-except-field" optional="1"/>
<InputArrayDomain name="cell_array" attribute_type="cell" optional="1"/>
