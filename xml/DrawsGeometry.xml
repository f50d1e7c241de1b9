<ServerManagerConfiguration>
  <!-- What "Lit Points" and "Ghosted Streamlines" share: the properties of ParaView's "Surface". -->
  <ProxyGroup name="tetrascope_bases">
    <RepresentationProxy name="DrawsGeometry" base_proxygroup="internal_representations"
                         base_proxyname="SurfaceRepresentationBase">
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_any"/>
      </InputProperty>
      <IntVectorProperty name="ColorByDirection" command="SetColorByDirection" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>While the solid colour is white, colour by the point array Tangents: x is red, y green and z
          blue.</Documentation>
      </IntVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
