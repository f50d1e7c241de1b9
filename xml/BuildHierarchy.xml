<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BuildHierarchy" label="Build Hierarchy" class="vtkBuildHierarchy"
                 base_proxygroup="tetrascope_bases" base_proxyname="BuildsHierarchy">
      <Documentation short_help="Build the multiresolution hierarchy of a volume mesh.">
        Outputs the input as one tetrahedral mesh with its hierarchy attached. Adapt Mesh, the
        Multiresolution Volume representation and Save Data to .tetlod use that hierarchy.
      </Documentation>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/BuildHierarchy.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
