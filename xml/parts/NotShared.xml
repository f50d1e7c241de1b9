<Exception name="Input"/>
<Exception name="Visibility"/>
