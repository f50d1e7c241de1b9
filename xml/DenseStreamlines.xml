<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DenseStreamlines" label="Dense Streamlines" class="vtkDenseStreamlines">
      <Documentation short_help="Fill a volume with streamlines, with no seeds to place.">
        Starts a streamline in every cell of a grid that no line has crossed yet, and round the points
        where the flow is zero. Follow it with Ghost Streamlines to look inside.
        @Gathers@
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        @Producers@
        @Volumes@
        <InputArrayDomain name="vector_array" attribute_type="any-except-field" number_of_components="3"/>
        <Documentation>A volume mesh or grid with a vector array, in any number of blocks.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Vectors" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values=";;;0;None" default_values_delimiter=";">
        <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="vector_array">
          @OfInput@
        </ArrayListDomain>
        <Documentation>The flow. A cell array is first averaged at the points.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="GridResolution" command="SetGridResolution" number_of_elements="1" default_values="32">
        <IntRangeDomain name="range" min="1" max="256"/>
        <Documentation>The number of grid cells along the longest side of the region. Twice as many
          give about four times the lines.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SeedCriticalPoints" command="SetSeedCriticalPoints" number_of_elements="1"
                         default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Also start lines round the sources, sinks and saddles, and list those in the
          field data.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Region" command="SetRegion" number_of_elements="6"
                            default_values="0 -1 0 -1 0 -1" panel_visibility="advanced">
        <Documentation>The least and greatest x, y and z of the box in which lines start; they run on
          outside it. An empty box, the default, means everywhere.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="StepLength" command="SetStepLength" number_of_elements="1" default_values="0.5"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.01" max="2"/>
        <Documentation>As a fraction of the tetrahedron's extent along the line. Steps are shorter in
          tight bends.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MaximumLength" command="SetMaximumLength" number_of_elements="1"
                            default_values="2.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How far a line may run each way from its seed, in diagonals of the bounding box.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Tetrascope" icon=":/Tetrascope/DenseStreamlines.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
