<!-- Two copies of one skinned model, each with its own clip, and a light hung on each lantern. -->
<scene version="1" background="0.003 0.006 0.02" ambient="0.07 0.085 0.14" tonemap="aces">
  <camera position="1.5 1.45 4.9" target="0 0.62 0.3" fov="31"/>
  <material name="paving" diffuse="0.8 0.72 0.6" diffuse-map="textures/masonry.jpg" uv-scale="22" specular="0.05" shininess="16"/>
  <material name="stone" diffuse="0.42 0.42 0.4"/>
  <material name="stalk" diffuse="0.8 0.75 0.6"/>
  <material name="cap" diffuse="0.6 0.06 0.03" specular="0.3" shininess="32"/>
  <material name="flame" diffuse="0" emission="6 2.6 0.5"/>

  <!-- The walk covers half a unit a second, which is this circle in 20 seconds. -->
  <group mobility="dynamic" position="-1.02 0 1.22" rotation="0 50 0">
    <orbit period="20"/>
    <object src="parts/lamplighter.glb" animation="walk">
      <light joint="lantern" position="0 -0.18 0" color="1 0.52 0.17" intensity="3.6" attenuation="0.7 0 1" range="9" shadows="true" shadow-resolution="1024"/>
      <object joint="lantern" shape="sphere" segments="16" material="flame" position="0 -0.19 0" scale="0.06 0.1 0.06" cast-shadows="false"/>
    </object>
  </group>
  <object shape="cylinder" material="stone" position="0.3 0.09 -0.2" scale="1 0.18 1"/>
  <object src="parts/lamplighter.glb" animation="search" animation-offset="1.2" position="0.3 0.18 -0.2" rotation="0 -25 0">
    <light joint="lantern" position="0 -0.18 0" color="1 0.52 0.17" intensity="3.6" attenuation="0.7 0 1" range="9" shadows="true" shadow-resolution="1024"/>
    <object joint="lantern" shape="sphere" segments="16" material="flame" position="0 -0.19 0" scale="0.06 0.1 0.06" cast-shadows="false"/>
  </object>

  <light name="moon" type="directional" direction="0.7 -0.7 0.6" color="0.2 0.4 0.9" intensity="0.3" shadows="true"/>
  <object shape="cylinder" material="paving" position="0 -0.05 0" scale="30 0.1 30"/>
  <object shape="box" material="stone" position="0.73 0.09 2.96" rotation="-2 4 -3" scale="0.51 0.23 0.3"/>
  <object shape="box" material="stone" position="1.99 0.11 2.25" rotation="-4 37 4" scale="0.49 0.29 0.3"/>
  <object shape="box" material="stone" position="2.91 0.10 1.10" rotation="-3 65 -1" scale="0.48 0.25 0.3"/>
  <object shape="box" material="stone" position="3.17 0.63 -0.38" rotation="0 93 -1" scale="0.55 1.32 0.3"/>
  <object shape="box" material="stone" position="2.50 0.72 -1.72" rotation="1 115 1" scale="0.58 1.50 0.3"/>
  <object shape="box" material="stone" position="1.46 0.80 -2.78" rotation="3 148 -3" scale="0.48 1.65 0.3"/>
  <object shape="box" material="stone" position="-0.00 0.91 -3.19" rotation="0 168 0" scale="0.59 1.87 0.3"/>
  <object shape="box" material="stone" position="-1.45 0.93 -2.76" rotation="4 202 2" scale="0.58 1.92 0.3"/>
  <object shape="box" material="stone" position="-2.54 0.72 -1.75" rotation="-1 232 0" scale="0.52 1.50 0.3"/>
  <object shape="box" material="stone" position="-3.14 0.64 -0.38" rotation="0 267 4" scale="0.46 1.33 0.3"/>
  <object shape="box" material="stone" position="-2.93 0.12 1.11" rotation="-1 281 2" scale="0.47 0.30 0.3"/>
  <object shape="box" material="stone" position="-2.11 0.12 2.38" rotation="-2 317 2" scale="0.52 0.30 0.3"/>
  <object shape="box" material="stone" position="-0.75 0.10 3.06" rotation="1 337 -4" scale="0.53 0.26 0.3"/>
  <group position="-0.5 0 -0.75" scale="1">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
  <group position="-0.62 0 -0.45" scale="0.65">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
  <group position="2.3 0 0.6" scale="1.2">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
  <group position="2.15 0 0.95" scale="0.7">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
  <group position="-2.3 0 -0.5" scale="1.3">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
  <group position="-2.35 0 0.0" scale="0.8">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
  <group position="0.7 0 -2.4" scale="1.3">
    <object shape="cone" material="stalk" position="0 0.14 0" scale="0.09 0.28 0.09"/>
    <object shape="sphere" segments="24" material="cap" position="0 0.23 0" scale="0.26 0.11 0.26"/>
  </group>
</scene>
