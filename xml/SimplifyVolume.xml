<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifyVolume" label="Simplify Volume" class="vtkSimplifyVolume"
                 base_proxygroup="tetrascope_bases" base_proxyname="Reduces">
      <Documentation short_help="Reduce the number of cells of a volume mesh.">
        Collapses the edges that change the arrays and the boundary least. The output is tetrahedral and
        has every array. Its field data gives the errors at the input's vertices.
      </Documentation>
      @CellValues@
      <IntVectorProperty name="OneMeshForAllSteps" command="SetOneMeshForAllSteps" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Give every time step the same points and cells, chosen for a sample of the steps. Animations then do not
          flicker, and ParaView's temporal filters work. Each step has its own values and errors.</Documentation>
      </IntVectorProperty>
      @DetectRegions@
      @KeepBoundaryPatches@
      <DoubleVectorProperty name="MaximumVolumeChange" command="SetMaximumVolumeChange" number_of_elements="1"
                            default_values="0.001">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The fraction of its volume that the domain may gain or lose. The filter stops short of its
          target rather than exceed it. 1 lifts the limit.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Placement" command="SetPlacement" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Optimal"/>
          <Entry value="1" text="Endpoint"/>
        </EnumerationDomain>
        <Documentation>Optimal gives vertices the places and values of least error. Endpoint keeps
          only vertices of the input, with their values.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Order" command="SetOrder" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Independent Edges"/>
          <Entry value="1" text="Global Queue"/>
        </EnumerationDomain>
        <Documentation>Independent Edges collapses edges of like cost in runs that touch no vertex twice.
          Global Queue keeps closer to the order of cost, and is slower.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="PreventSelfIntersection" command="SetPreventSelfIntersection" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Keep the boundary from crossing itself, as it could in a narrow gap. Turning this off
          saves time on curved domains.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FeatureAngle" command="SetFeatureAngle" number_of_elements="1" default_values="30"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>Boundary edges that bend by more than so many degrees are kept sharp.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BoundaryWeight" command="SetBoundaryWeight" number_of_elements="1" default_values="1"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How much the shape of the boundary counts against the arrays.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FeatureWeight" command="SetFeatureWeight" number_of_elements="1" default_values="1"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How much sharp edges count against the arrays.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="DistributionWeight" command="SetDistributionWeight" number_of_elements="1"
                            default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How much an even spread of vertices counts against the arrays.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The megabytes that the work may use, beyond input and output. A mesh in one block that
          needs more goes by way of a hierarchy on disk. 0 allows half of the memory that the process may use.</Documentation>
      </IntVectorProperty>
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SimplifyVolume.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
