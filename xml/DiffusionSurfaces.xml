<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DiffusionSurfaces" label="Diffusion Surfaces" class="vtkDiffusionSurfaces"
                 base_proxygroup="tetrascope_bases" base_proxyname="TracesTensors">
      <Documentation short_help="Grow the sheets of a tensor field.">
        Fills the planar regions with surfaces that are normal to the minor eigenvector. One output has their
        triangles, the other their points, for Lit Points.
        @Gathers@
      </Documentation>
      <DoubleVectorProperty name="PlanarThreshold" command="SetPlanarThreshold" number_of_elements="1" default_values="0.15">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Surfaces end where the tensors' Planar falls below this.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="IntegrabilityLimit" command="SetIntegrabilityLimit" number_of_elements="1"
                            default_values="0.2">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Normals that twist belong to no surface. Growth stops where they twist by more radians than this
          across a cell, or where the twist on the way from the seed would make the surface slope against the field
          by more than this.</Documentation>
      </DoubleVectorProperty>
      <OutputPort name="Triangles" index="0"/>
      <OutputPort name="Points" index="1"/>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/DiffusionSurfaces.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
