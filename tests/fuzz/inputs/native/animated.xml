<scene version="2" ambient="0.2">
  <object src="hinge.gltf" animation="slide" animation-speed="2" animation-offset="0.5" animation-loop="false" orientation="0 1 0 1">
    <light joint="hinge" position="0 0 1"/>
    <group joint="hinge" mobility="dynamic">
      <key time="0" orientation="0 0 0 1"/>
      <key time="1" orientation="1 0 0 1"/>
      <object src="hinge.gltf" animation="0"/>
    </group>
  </object>
</scene>
