<?xml version="1.0" encoding="ISO-8859-9"?>
<!DOCTYPE scene [
  <!ENTITY half "0.5">
  <!ENTITY grey "&half;, &half;, &half;">
  <!ENTITY crate "<object shape='box'/>">
]>
<scene ambient="&grey;">
  &crate;
  <light position="0 &#50; 0"><![CDATA[ ]]></light>
</scene>
