<!-- A day in 24 seconds, from mid-morning. The sun sets at 11 and rises at 21. -->
<scene version="1" ambient="0.02 0.03 0.06" tonemap="aces">
  <camera position="7 11.5 18" target="0.2 0.85 0.2" fov="23"/>
  <material name="sea" diffuse="0.04 0.17 0.3" specular="0.25" shininess="8"/>
  <material name="shallows" diffuse="0.07 0.36 0.4" specular="0.2" shininess="32"/>
  <material name="sand" model="lambert" diffuse="0.72 0.58 0.36"/>
  <material name="grass" model="lambert" diffuse="0.2 0.33 0.08"/>
  <material name="pine" model="lambert" diffuse="0.04 0.17 0.07"/>
  <material name="rock" model="lambert" diffuse="0.34 0.31 0.3"/>
  <material name="timber" model="lambert" diffuse="0.32 0.18 0.09"/>
  <material name="white" model="lambert" diffuse="0.85 0.82 0.76"/>
  <material name="red" model="lambert" diffuse="0.65 0.07 0.05"/>
  <material name="lamp" model="unlit" diffuse="3 2.2 1"/>

  <!-- The island. -->
  <object shape="plane" material="sea" scale="70" cast-shadows="false"/>
  <object shape="cylinder" material="shallows" scale="14.6 0.04 11.6" segments="96" cast-shadows="false"/>
  <object shape="cylinder" material="sand" scale="12.6 0.3 9.6" segments="96"/>
  <object shape="cylinder" material="grass" position="-0.2 0.3 -0.4" scale="11 0.6 7.6" segments="96"/>
  <object shape="cylinder" material="rock" position="2.9 0.6 -1.6" scale="3.2 1.2 3" segments="9"/>
  <object shape="box" material="timber" position="0.6 0.2 4.7" scale="0.6 0.08 2"/>
  <object src="parts/cottage.xml" position="-3.2 0.6 0.9" rotation="0 35 0" scale="1"/>
  <object src="parts/cottage.xml" position="-0.9 0.6 1.7" rotation="0 5 0" scale="1.1"/>
  <object src="parts/cottage.xml" position="-1.2 0.6 -1.1" rotation="0 20 0" scale="1.25"/>
  <object src="parts/cottage.xml" position="1.7 0.6 1.5" rotation="0 -20 0" scale="0.9"/>
  <object shape="cone" material="pine" position="-4.6 1.45 -0.5" scale="0.82 1.7 0.82" segments="16"/>
  <object shape="cone" material="pine" position="-3.9 1.7 -1.7" scale="1.06 2.2 1.06" segments="16"/>
  <object shape="cone" material="pine" position="-2.9 1.5 -2.6" scale="0.86 1.8 0.86" segments="16"/>
  <object shape="cone" material="pine" position="-3 1.25 -0.9" scale="0.62 1.3 0.62" segments="16"/>
  <object shape="cone" material="pine" position="-0.9 1.65 -3.2" scale="1.01 2.1 1.01" segments="16"/>
  <object shape="cone" material="pine" position="0.3 1.35 -2.9" scale="0.72 1.5 0.72" segments="16"/>
  <object shape="cone" material="pine" position="0.7 1.2 -0.6" scale="0.58 1.2 0.58" segments="16"/>
  <object shape="cone" material="pine" position="3.9 1.25 1" scale="0.62 1.3 0.62" segments="16"/>
  <object shape="cone" material="pine" position="3.3 1.05 1.7" scale="0.43 0.9 0.43" segments="16"/>

  <group name="lighthouse" position="2.9 1.2 -1.6">
    <object shape="cylinder" material="white" position="0 0.45 0" scale="1 0.9 1"/>
    <object shape="cylinder" material="red" position="0 1.25 0" scale="0.9 0.7 0.9"/>
    <object shape="cylinder" material="white" position="0 1.95 0" scale="0.8 0.7 0.8"/>
    <object shape="cylinder" material="red" position="0 2.35 0" scale="1.1 0.1 1.1"/>
    <object shape="cylinder" material="lamp" position="0 2.6 0" scale="0.5 0.4 0.5"/>
    <object shape="cone" material="red" position="0 3.02 0" scale="0.85 0.45 0.85"/>
    <light name="beam" type="spot" mobility="dynamic" position="0 2.6 0" direction="0.5 -0.62 0.9" color="1 0.85 0.55"
           attenuation="1 0 0" inner-angle="6" outer-angle="15" falloff="2">
      <orbit period="6"/>
      <key time="10" intensity="0"/><key time="11" intensity="2"/>
      <key time="20" intensity="2"/><key time="21" intensity="0"/><key time="24" intensity="0"/>
    </light>
  </group>

  <light name="sun" type="directional" mobility="dynamic" shadows="true">
    <key time="0" direction="-0.78 -0.5 -0.24" color="1 0.8 0.55" intensity="1.5"/>
    <key time="2" direction="-0.43 -0.72 -0.3" color="1 0.95 0.85" intensity="1.05"/>
    <key time="4" direction="0 -0.8 -0.32" color="1 0.95 0.85" intensity="1.05"/>
    <key time="6" direction="0.43 -0.72 -0.3" color="1 0.95 0.85" intensity="1.05"/>
    <key time="8" direction="0.78 -0.5 -0.24" color="1 0.8 0.55" intensity="1.5"/>
    <key time="9" direction="0.9 -0.35 -0.21" color="1 0.58 0.28" intensity="1.5"/>
    <key time="10" direction="0.97 -0.18 -0.16" color="1 0.36 0.12" intensity="1.4"/>
    <key time="11" direction="1 -0.04 -0.12" color="1 0.15 0.05" intensity="0"/>
    <key time="21" direction="-1 -0.04 -0.12" color="1 0.15 0.05" intensity="0"/>
    <key time="22" direction="-0.97 -0.18 -0.16" color="1 0.36 0.12" intensity="1.4"/>
    <key time="23" direction="-0.9 -0.35 -0.21" color="1 0.58 0.28" intensity="1.5"/>
    <key time="24" direction="-0.78 -0.5 -0.24" color="1 0.8 0.55" intensity="1.5"/>
  </light>
  <light name="sky" type="directional" mobility="dynamic" direction="-0.3 -1 -0.7" specular="0">
    <key time="0" color="0.2 0.28 0.45"/><key time="7" color="0.2 0.28 0.45"/>
    <key time="10" color="0.34 0.17 0.24"/><key time="12" color="0.05 0.09 0.2"/>
    <key time="20" color="0.05 0.09 0.2"/><key time="22" color="0.2 0.15 0.28"/>
    <key time="24" color="0.2 0.28 0.45"/>
  </light>
</scene>
