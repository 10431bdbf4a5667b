<!-- A toon-shaded duck for hooks.xml. It faces +X. -->
<scene version="1">
  <material name="yellow" diffuse="1 0.66 0.03" specular="0.5" shader="../hooks/toon.glsl">
    <parameter name="outline" value="0.26"/><parameter name="softness" value="0.008"/>
  </material>
  <material name="orange" diffuse="1 0.2 0.02" specular="0.5" shader="../hooks/toon.glsl">
    <parameter name="outline" value="0.26"/><parameter name="softness" value="0.008"/>
  </material>
  <material name="black" diffuse="0.01" specular="0.5" shader="../hooks/toon.glsl">
    <parameter name="outline" value="0"/><parameter name="softness" value="0.008"/>
  </material>
  <object shape="sphere" material="yellow" position="0 0.3 0" scale="2.1 1.4 1.6"/>
  <object shape="sphere" material="yellow" position="-0.85 0.68 0" rotation="0 0 -48" scale="1 0.5 0.7"/>
  <object shape="sphere" material="yellow" position="-0.1 0.48 0.68" rotation="-15 0 -14" scale="1.15 0.68 0.36"/>
  <object shape="sphere" material="yellow" position="-0.1 0.48 -0.68" rotation="15 0 -14" scale="1.15 0.68 0.36"/>
  <object shape="sphere" material="yellow" position="0.5 1.3 0" scale="1.15"/>
  <object shape="sphere" material="orange" position="1.06 1.2 0" rotation="0 0 6" scale="0.66 0.22 0.56"/>
  <object shape="sphere" material="black" position="0.85 1.47 0.37" scale="0.15 0.2 0.15" segments="24"/>
  <object shape="sphere" material="black" position="0.85 1.47 -0.37" scale="0.15 0.2 0.15" segments="24"/>
</scene>
