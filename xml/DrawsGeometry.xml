<ServerManagerConfiguration>
  <!-- What "Lit Points" and "Ghosted Streamlines" share: the properties of ParaView's "Surface". -->
  <ProxyGroup name="tetrascope_bases">
    <RepresentationProxy name="DrawsGeometry" base_proxygroup="internal_representations"
                         base_proxyname="SurfaceRepresentationBase">
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_any"/>
      </InputProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
