<!-- A scene written for Sconce 1.0, seen from above at 1 s. Every later release must open it unchanged. -->
<scene version="1" background="0" ambient="0.1" color-space="raw" tonemap="none" exposure="1">
  <camera name="plan" projection="orthographic" position="0 5 0" up="0 0 -1" height="8" near="1" far="9" size="64 64"/>

  <!-- Top left: the ambient 0.1, and 0.4 of red from the sun. -->
  <material name="floor" model="lambert" diffuse="1"/>
  <object shape="plane" material="floor" scale="10"/>
  <light type="directional" direction="0 -3 0" color="1 0 0" intensity="0.4" shadows="true"/>

  <!-- Top right: in the shadow of a box above the camera, which has orbited there. -->
  <group position="0 7 0" rotation="0 90 0">
    <object shape="box" mobility="dynamic" position="-2 0 2" scale="2"><orbit period="4"/></object>
  </group>

  <!-- Bottom left: 0.5 of green too, from a spot that is halfway between its keys. -->
  <light type="spot" mobility="dynamic" position="-2 2 2" direction="0 -1 0" color="0 1 0" inner-angle="20" outer-angle="30">
    <key time="0" intensity="1"/>
    <key time="2" intensity="3"/>
  </light>
  <light type="point" mobility="dynamic" position="0 50 0" range="5" attenuation="1 0 0"/>

  <!-- Bottom right: moved there and coloured by hooks. -->
  <material name="hooked" shader="hooks.glsl" displacement="5" ambient="0">
    <parameter name="shift" value="2 0 2"/>
    <parameter name="blue" value="0.8"/>
  </material>
  <object shape="grid" segments="2" material="hooked" position="0 0.5 0" cast-shadows="false"/>

  <!-- The middle: unlit, from another file, behind clear glass. -->
  <object src="marker.xml" position="0 1 0"/>
  <material name="glass" model="phong" shading="vertex" opacity="0" double-sided="true"/>
  <object shape="sphere" segments="8" material="glass" position="0 2 0"/>
</scene>
