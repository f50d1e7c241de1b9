<ServerManagerConfiguration>
  <ProxyGroup name="implicit_functions">
    <Proxy name="TetrascopeNoClip" label="None" class="vtkPlanes" processes="client|renderserver|dataserver">
      <Documentation>The entry of ClipFunction that clips nothing.</Documentation>
    </Proxy>
  </ProxyGroup>

  <!-- What "Multiresolution Volume" and "Multiresolution Surface" share. -->
  <ProxyGroup name="tetrascope_bases">
    <RepresentationProxy name="DrawsCut">
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_any"/>
      </InputProperty>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1" default_values="1"/>

      <!-- These follow the display's properties of the same names. -->
      <StringVectorProperty name="ColorArrayName" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" no_custom_default="1"/>
      <ProxyProperty name="LookupTable" command="SetLookupTable"/>
      <DoubleVectorProperty name="DiffuseColor" command="SetDiffuseColor" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="0 0 0"/>
      <IntVectorProperty name="MapScalars" command="SetMapScalars" number_of_elements="1" default_values="1"/>
      <StringVectorProperty name="Assembly" command="SetActiveAssembly" number_of_elements="1" default_values="Hierarchy"/>
      <StringVectorProperty name="BlockSelectors" command="AddBlockSelector" clean_command="RemoveAllBlockSelectors"
                            repeat_command="1" number_of_elements_per_command="1" number_of_elements="1" default_values="/"/>
      <DoubleVectorProperty name="Ambient" command="SetAmbient" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="Diffuse" command="SetDiffuse" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Specular" command="SetSpecular" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="SpecularPower" command="SetSpecularPower" number_of_elements="1" default_values="100"/>

      <DoubleVectorProperty name="ErrorTolerance" command="SetErrorTolerance" number_of_elements="1" default_values="1.5">
        <DoubleRangeDomain name="range" min="0" max="20"/>
        <Documentation>How far the picture may be from the original mesh's: an estimate of the root mean
          square over the volume's pixels, in steps of 8-bit colour. 0 draws the original. For surfaces it
          applies to the colours of each patch.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="TetrahedronBudget" command="SetTetrahedronBudget" number_of_elements="1"
                         default_values="5000000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The most tetrahedra in a still frame. It counts all cells of the patches that are in
          view and not wholly transparent. The default applies only once there is a hierarchy.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="InteractiveBudget" command="SetInteractiveBudget" number_of_elements="1"
                         default_values="100000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The most tetrahedra in a frame while the camera is being dragged. At its default,
          Interactive Frame Rate decides instead.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="InteractiveFrameRate" command="SetInteractiveFrameRate" number_of_elements="1"
                            default_values="10">
        <DoubleRangeDomain name="range" min="1" max="60"/>
        <Documentation>The frames per second to aim at while the camera is being dragged. The detail and the
          resolution follow the measured time of the last frames.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="CacheSize" command="SetCacheSize" number_of_elements="1" default_values="1024">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Megabytes of patches to keep in memory once they have been read from a .tetlod file,
          those being drawn included. It so limits a frame to 3,900 cells a megabyte, but to no fewer than a million.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="FreezeView" command="SetFreezeView" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Keep choosing the cut for the present camera, so that it can be seen from elsewhere.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BudgetReached" command="GetBudgetReached" information_only="1" number_of_elements="1"
                         default_values="0">
        <SimpleIntInformationHelper/>
        <Documentation>Whether a budget has kept the last frame from its tolerance.</Documentation>
      </IntVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
