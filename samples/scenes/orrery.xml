<scene version="1" background="0.02" ambient="0.1">
  <camera position="0 4 9" target="0 1 0"/>
  <material name="clay" diffuse="0.8 0.3 0.2" specular="0.5" shininess="48"/>
  <object shape="plane" scale="20"/>
  <object shape="sphere" material="clay" position="0 1 0" scale="2"/>
  <light type="directional" direction="1 -2 -1" intensity="0.5" shadows="true"/>
</scene>
