<scene version="1">
  <material name="yellow" model="unlit" diffuse="1, 0, 0" emission="0 1 0"/>
  <object shape="cylinder" material="yellow"/>
</scene>
