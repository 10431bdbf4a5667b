<!-- A point light that circles, and two spots that sway. All are dynamic, so they are in a buffer. -->
<scene version="1" ambient="0.02 0.025 0.04" tonemap="aces">
  <camera position="0 5.4 9.5" target="0 0.55 0.2" fov="30"/>
  <object src="parts/shapes.xml"/>
  <material name="glow" model="unlit" diffuse="2 4 8"/>
  <group mobility="dynamic" position="2.9 0.9 2.15">
    <orbit period="8"/>
    <light name="firefly" type="point" color="0.2 0.5 1" intensity="3.5" shadows="true" shadow-resolution="512"/>
    <object shape="sphere" material="glow" scale="0.12" segments="16" cast-shadows="false"/>
  </group>
  <!-- Each spot circles its own axis a little off centre, which sways it with no sudden turn. -->
  <light name="red" type="spot" mobility="dynamic" position="-4 6 3" direction="2.2 -6 -3" color="1 0.07 0.05"
         intensity="90" inner-angle="14" outer-angle="24" shadows="true" shadow-resolution="1024">
    <orbit center="-4 6 3" axis="3.2 -6 -3" period="5"/>
  </light>
  <light name="warm" type="spot" mobility="dynamic" position="4 6 3" direction="-3.2 -6 -3" color="1 0.7 0.4"
         intensity="75" inner-angle="14" outer-angle="24" shadows="true" shadow-resolution="1024">
    <orbit center="4 6 3" axis="-4 -6 -2.4" period="-4"/>
  </light>
</scene>
