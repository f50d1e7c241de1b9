<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifyVolumeBounded" label="Simplify Volume Bounded" class="vtkSimplifyVolumeBounded"
                 base_proxygroup="tetrascope_bases" base_proxyname="Bounded">
      <Documentation short_help="Simplify a volume mesh within a guaranteed error.">
        Removes vertices for as long as the error stays within Maximum Error everywhere. The output is
        tetrahedral, keeps only vertices of the input, and gives each cell's bound in the array ErrorBound.
      </Documentation>
      @CellValues@
      <DoubleVectorProperty name="MaximumDistance" command="SetMaximumDistance" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How far the boundary and the regions' interfaces may move, as a fraction of the
          bounding box's diagonal. At 0 only their flat parts coarsen.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TargetReduction" command="SetTargetReduction" number_of_elements="1" default_values="1"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Stop early, once this fraction of the tetrahedra is gone.</Documentation>
      </DoubleVectorProperty>
      @RegionArray@
      @DetectRegions@
      @KeepBoundaryPatches@
      <IntVectorProperty name="Strategy" command="SetStrategy" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Priority Queue"/>
          <Entry value="1" text="Sweep"/>
        </EnumerationDomain>
        <Documentation>Priority Queue takes the collapses of least error first. Sweep takes them as it
          passes through the mesh, which is faster and keeps more cells.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Collapse" command="SetCollapse" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Edge"/>
          <Entry value="1" text="Tetrahedron"/>
        </EnumerationDomain>
        <Documentation>Whether one edge collapses at a time, or a whole tetrahedron into one of its vertices.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Levels" command="AddLevel" clean_command="ClearLevels" repeat_command="1"
                            number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>Further errors, in the same units. With any, the output has one block for each error
          and for Maximum Error, from the smallest on, and each block's vertices are among the one's before.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Levels">
        <Property name="Levels"/>
      </PropertyGroup>
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SimplifyVolumeBounded.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
