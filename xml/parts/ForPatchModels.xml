<Hints>
  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Model" values="0 1"/>
</Hints>
