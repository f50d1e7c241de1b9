<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SegmentVolume" label="Segment Volume" class="vtkSegmentVolume"
                 base_proxygroup="tetrascope_bases" base_proxyname="TakesVolume">
      <Documentation short_help="Split a volume mesh into compact segments of like size.">
        Outputs the input as tetrahedra with the cell array SegmentId.
      </Documentation>
      <IntVectorProperty name="TetrahedraPerSegment" command="SetTetrahedraPerSegment" number_of_elements="1"
                         default_values="16384">
        <IntRangeDomain name="range" min="64"/>
        <Documentation>The mean size of a segment.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SegmentVolume.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
