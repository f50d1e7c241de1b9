<RequiredProperties>
  <Property name="Input" function="Input"/>
</RequiredProperties>
