<DataTypeDomain name="input_type" composite_data_supported="1">
  <DataType value="vtkDataSet"/>
  <DataType value="vtkCompositeDataSet"/>
</DataTypeDomain>
