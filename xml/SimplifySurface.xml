<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifySurface" label="Simplify Surface" class="vtkSimplifySurface"
                 base_proxygroup="tetrascope_bases" base_proxyname="Reduces">
      <Documentation short_help="Reduce the number of triangles of a surface.">
        Collapses the edges that move the surface least. Pieces, borders, texture seams and every array
        are kept. The field data's DistanceBound is a proven bound on the distance from the input, both ways.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        @Producers@
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPolyData"/>
          <DataType value="vtkUnstructuredGrid"/>
          <DataType value="vtkStructuredGrid"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        @OptionalArrays@
        <Documentation>A surface of any polygons, in any number of blocks.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="MaximumDistance" command="SetMaximumDistance" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>No point of either surface lies further than this from the other, as a fraction of the
          bounding box's diagonal. For the fewest triangles within it, set Target Reduction to 1.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Metric" command="SetMetric" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Two-Sided"/>
          <Entry value="1" text="Quadric"/>
        </EnumerationDomain>
        <Documentation>Two-Sided measures the distances between the two surfaces, and keeps thin parts and
          tips best. Quadric estimates them, and is several times as fast.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PreventSelfIntersection" command="SetPreventSelfIntersection" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Keep the surface from crossing itself, as it could at a thin wall. Turning this off
          saves time.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CloseTunnels" command="SetCloseTunnels" number_of_elements="1" default_values="1"
                         panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>If the target leaves fewer than 32 triangles for each tunnel, close the narrowest ones
          rather than spoil the shape. With this off the topology never changes.</Documentation>
      </IntVectorProperty>
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SimplifySurface.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
