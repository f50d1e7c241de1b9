<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="GhostedStreamlinesRepresentation" class="vtkGhostedStreamlinesRepresentation"
                         processes="client|renderserver|dataserver" base_proxygroup="tetrascope_bases"
                         base_proxyname="DrawsGeometry">
      <Documentation>Lit lines where the cell array Selected is not 0, and faint ones elsewhere.
        On a server or under MPI, every process gets all the lines.</Documentation>
      <DoubleVectorProperty name="GhostOpacity" command="SetGhostOpacity" number_of_elements="1" default_values="0.05">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Of each line that is not selected.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GhostColor" command="SetGhostColor" number_of_elements="3" default_values="1 1 1"
                            panel_widget="color_selector_with_palette">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>Of the lines that are not selected.</Documentation>
        <Hints>
          <PropertyLink group="settings" proxy="ColorPalette" property="ForegroundColor" unlink_if_modified="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Halo" command="SetHalo" number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Solid"/>
          <Entry value="2" text="Stippled"/>
          <Entry value="3" text="Arrows"/>
        </EnumerationDomain>
        <Documentation>A rim round the selected lines that shows which is in front. Stipples and arrows
          move with the flow as the animation plays.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="HaloColor" command="SetHaloColor" number_of_elements="3" default_values="0 0 0"
                            panel_widget="color_selector_with_palette">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>The background's colour makes halos look like gaps in the lines behind.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Halo" value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="HaloWidth" command="SetHaloWidth" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="10"/>
        <Documentation>In pixels, on each side of a line.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Halo" value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="HaloSpeed" command="SetHaloSpeed" number_of_elements="1" default_values="1.7">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How many stipples or arrows pass a place in one unit of animation time. With more
          than one in two frames, they seem to stand or to run backwards.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Halo" values="2 3"/>
        </Hints>
      </DoubleVectorProperty>
    </RepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
