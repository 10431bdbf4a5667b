<scene version="2" background="0.05" ambient="0.1">
  <camera position="0 4 7" target="0 0.5 0" size="320 200"/>
  <light type="directional" direction="1 -2 0.5" shadows="true" shadow-resolution="512"/>
  <object name="floor" shape="plane" scale="8" layers="all"/>
  <object name="gizmo" shape="cone" position="-2 0.5 0" layers="1 4-7 31"/>
  <object name="proxy" shape="box" position="0 1 0" shadow-only="true"/>
  <object name="nowhere" shape="torus" position="2 1 0" layers="none"/>
  <group name="attic" visible="false">
    <object shape="sphere" position="0 1 2"/>
    <light position="0 3 2" color="1 0 0" intensity="20"/>
    <object src="triangle.ply" layers="2,3" shadow-only="true"/>
  </group>
</scene>
