<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StreamTubes" label="Stream Tubes" class="vtkStreamTubes"
                 base_proxygroup="tetrascope_bases" base_proxyname="TracesTensors">
      <Documentation short_help="Trace the fibres of a tensor field.">
        Fills the field with lines along an eigenvector: fibres, or principal stress trajectories.
        They are shown as lit tubes, coloured by their direction.
        @Gathers@
      </Documentation>
      @TensorKind@
      <IntVectorProperty name="Eigenvector" command="SetEigenvector" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Major"/>
          <Entry value="1" text="Medium"/>
          <Entry value="2" text="Minor"/>
        </EnumerationDomain>
        <Documentation>The direction to follow. For stress, Major is the most tensile, and Minor the most compressive.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LinearThreshold" command="SetLinearThreshold" number_of_elements="1" default_values="0.15">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Lines end where their eigenvector is less distinct than this. For the major one of diffusion, that is Linear.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="CrossPlanarRegions" command="SetCrossPlanarRegions" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Carry a line straight across a planar region, such as a crossing of fibres, along the diffusion
          surface there, if a fibre runs its way on the other side.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="PlanarThreshold" command="SetPlanarThreshold" number_of_elements="1" default_values="0.15"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The least Planar of a region that can be crossed.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="CrossPlanarRegions" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/StreamTubes.svg"/>
        <RepresentationType view="RenderView" type="Ghosted Streamlines"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
