<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="LitPointsRepresentation" class="vtkLitPointsRepresentation"
                         processes="client|renderserver|dataserver" base_proxygroup="tetrascope_bases"
                         base_proxyname="DrawsGeometry">
      <Documentation>Points that are lit from both sides by their Normals, or else by their Tangents.</Documentation>
      <DoubleVectorProperty name="Coverage" command="SetCoverage" number_of_elements="1" default_values="0.15">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>For Point Isosurfaces: leave out points until each surface hides at most this fraction of what
          lies behind it, at any size of the window. 1 draws all points.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DepthThinning" command="SetDepthThinning" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Leave out more points the farther back they are. At 1, a tenth of the farthest remain.</Documentation>
      </DoubleVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
