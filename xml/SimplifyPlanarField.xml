<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifyPlanarField" label="Simplify Planar Field" class="vtkSimplifyPlanarField"
                 base_proxygroup="tetrascope_bases" base_proxyname="Bounded">
      <Documentation short_help="Turn an image, a terrain or a slice into few triangles, within a guaranteed error.">
        Removes vertices for as long as every point of the input stays within Maximum Error. The domain
        keeps its outline and its holes. NaN marks no data.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" override="1">
        @Producers@
        @AnyData@
        @OptionalArrays@
        <Documentation>An image, or any mesh that lies in one plane.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Elevate" command="SetElevate" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Make the first chosen scalar array each point's coordinate along the plane's normal, and
          leave out the triangles without data.</Documentation>
      </IntVectorProperty>
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SimplifyPlanarField.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
