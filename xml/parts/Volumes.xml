<DataTypeDomain name="input_type" composite_data_supported="1">
  <DataType value="vtkUnstructuredGrid"/>
  <DataType value="vtkImageData"/>
  <DataType value="vtkRectilinearGrid"/>
  <DataType value="vtkStructuredGrid"/>
  <DataType value="vtkExplicitStructuredGrid"/>
  <DataType value="vtkHyperTreeGrid"/>
  <DataType value="vtkCompositeDataSet"/>
</DataTypeDomain>
