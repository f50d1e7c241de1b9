<PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation" value="Multiresolution Volume"/>
