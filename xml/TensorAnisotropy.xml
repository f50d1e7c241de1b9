<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TensorAnisotropy" label="Tensor Anisotropy" class="vtkTensorAnisotropy"
                 base_proxygroup="tetrascope_bases" base_proxyname="TakesTensors">
      <Documentation short_help="Measure how linear, planar or spherical each tensor is.">
        Adds Linear, Planar, Spherical, FA, Eigenvalues, MajorEigenvector, MinorEigenvector and TensorClass: 1 linear,
        2 planar, 3 spherical, and 0 for a tensor that is zero, not finite or, as diffusion, has a negative eigenvalue.
      </Documentation>
      @TensorKind@
      <DoubleVectorProperty name="LinearThreshold" command="SetLinearThreshold" number_of_elements="1" default_values="0.15"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The least Linear with which a tensor is classed as linear.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PlanarThreshold" command="SetPlanarThreshold" number_of_elements="1" default_values="0.15"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The least Planar with which a tensor is classed as planar.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/TensorAnisotropy.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
