<StringVectorProperty name="ArrayErrors" command="AddArrayError" clean_command="ClearArrayErrors" repeat_command="1"
                      number_of_elements_per_command="2" element_types="2 2">
  <Documentation>Names of arrays, each with a limit that replaces Maximum Error for it: 0.5 in its own units, 1% of its
    range in that step, or 5% of value.</Documentation>
  <Hints>
    <ShowComponentLabels>
      <ComponentLabel component="0" label="Array"/>
      <ComponentLabel component="1" label="Limit"/>
    </ShowComponentLabels>
  </Hints>
</StringVectorProperty>
<!-- ParaView 5.11 shows neither the name nor the headings of a table of text. -->
<PropertyGroup label="Array Errors (Name, Limit)">
  <Property name="ArrayErrors"/>
</PropertyGroup>
