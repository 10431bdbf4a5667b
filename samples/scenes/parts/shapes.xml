<!-- Three shapes on a floor, with no light: static-lights.xml and dynamic-lights.xml bring theirs. -->
<scene version="1" ambient="0.02 0.025 0.04" tonemap="aces">
  <camera position="0 5.4 9.5" target="0 0.55 0.2" fov="30"/>
  <material name="floor" diffuse="0.5" specular="0.05" shininess="16"/>
  <material name="coral" diffuse="0.8 0.17 0.1" specular="0.7" shininess="96"/>
  <material name="ivory" diffuse="0.8 0.76 0.68" specular="0.15" shininess="32"/>
  <material name="teal" diffuse="0.05 0.45 0.5" specular="0.8" shininess="64"/>
  <object shape="plane" material="floor" scale="60"/>
  <object shape="box" material="ivory" position="-2.2 0.75 -0.3" rotation="0 35 0" scale="1.5"/>
  <object shape="sphere" material="coral" position="0.05 0.9 0.9" scale="1.8" segments="96"/>
  <object shape="torus" material="teal" position="2.2 1.1 -0.4" rotation="90 -28 0" scale="2.2" segments="96"/>
</scene>
