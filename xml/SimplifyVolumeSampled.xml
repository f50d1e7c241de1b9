<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SimplifyVolumeSampled" label="Simplify Volume Sampled" class="vtkSimplifyVolumeSampled"
                 base_proxygroup="tetrascope_bases" base_proxyname="Reduces">
      <Documentation short_help="Mesh a volume anew on a sample of its vertices.">
        Simplifies the boundary, picks vertices inside it where the arrays vary, and has the program tetgen
        join them. The input's boundary must not cross itself. Under MPI, the result must fit on every rank.
      </Documentation>
      @DetectRegions@
      @KeepBoundaryPatches@
      <DoubleVectorProperty name="TargetReduction" command="SetTargetReduction" number_of_elements="1"
                            default_values="0.9" override="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The fraction of the tetrahedra to remove, if both errors are 0.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="enabled_state" property="FieldError" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="enabled_state" property="SpaceError" value="0"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FieldError" command="SetFieldError" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>One vertex stands for a cube of others whose values differ by at most this fraction of
          the range. If this or Space Error is above 0, Target Reduction is not used.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SpaceError" command="SetSpaceError" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="0.1"/>
        <Documentation>The limit on that difference times the cube's size, as a fraction of the mesh's. It
          keeps isosurfaces in place where the arrays change slowly. 0 sets no limit.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BoundaryReduction" command="SetBoundaryReduction" number_of_elements="1"
                            default_values="-1" panel_visibility="advanced">
        <Documentation>The fraction of the boundary's triangles to remove. If negative, the boundary
          coarsens in step with the inside.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimeLimit" command="SetTimeLimit" number_of_elements="1" default_values="0"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The seconds after which a run of TetGen is stopped. 0 allows 20, and one more for
          each thousand points.</Documentation>
      </DoubleVectorProperty>
      @ErrorTable@
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/SimplifyVolumeSampled.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
