<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SmoothTensors" label="Smooth Tensors" class="vtkSmoothTensors"
                 base_proxygroup="tetrascope_bases" base_proxyname="TakesTensors">
      <Documentation short_help="Remove noise from a tensor field.">
        Replaces each tensor by the value of a linear function that is fitted to its neighbours (moving least squares).
        Tensors that are zero or not finite neither change nor count.
        @Gathers@
      </Documentation>
      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How far neighbours count, as a fraction of the bounding box's diagonal. 0 picks a radius that
          holds about 30 of them, which in an image is two voxels.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SmoothTensors.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
