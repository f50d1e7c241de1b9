<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SampleVolume" label="Sample Volume" class="vtkSampleVolume">
      <Documentation short_help="Generate a graded, non-convex tetrahedral mesh.">
        A bent duct with the analytic point arrays Temperature, Velocity and Diffusion.
      </Documentation>
      <IntVectorProperty name="NumberOfTetrahedra" command="SetNumberOfTetrahedra" number_of_elements="1"
                         default_values="200000">
        <IntRangeDomain name="range" min="288"/>
        <Documentation>The size to aim for. The mesh has the nearest one that its lattice allows.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SampleVolume.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
