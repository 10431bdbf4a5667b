<!-- On the wall, one cone by four conventions. On the floor, one range with four attenuations. -->
<scene version="1" ambient="0.022 0.028 0.05" tonemap="aces">
  <camera position="0 20 34" target="0 1.15 1.2" fov="11"/>
  <material name="plaster" model="lambert" diffuse="0.7"/>
  <material name="skirting" model="unlit" diffuse="0.04 0.048 0.075"/>
  <material name="bulb" model="unlit" diffuse="2"/>
  <material name="label-4" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.3333"/>
  <material name="label-5" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.4167"/>
  <material name="label-6" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.5"/>
  <material name="label-7" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.5833"/>
  <material name="label-8" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.6667"/>
  <material name="label-9" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.75"/>
  <material name="label-10" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.8333"/>
  <material name="label-11" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.9167"/>

  <object shape="quad" material="plaster" position="0 4 0" scale="20 8 1"/>
  <object shape="box" material="skirting" position="0 0.1 0" scale="20 0.2 0.08"/>
  <object shape="plane" material="plaster" position="0 0 5" scale="20 1 10"/>

  <group position="-4.5 0 0">
    <light name="goknar" type="spot" position="0 2.5 2.7" direction="0 0 -1" color="1 0.68 0.36" intensity="10"
           inner-angle="14" outer-angle="26" falloff="4"/>
    <light name="constant fade" type="point" position="0 0.5 2.2" color="1 0.16 0.1" intensity="0.9" range="1.8" attenuation="1 0 0"/>
    <object shape="sphere" material="bulb" position="0 0.5 2.2" scale="0.1" segments="16"/>
    <object shape="quad" material="label-4" position="0 0.7 0.02" scale="3.2 0.4 1"/>
    <object shape="quad" material="label-8" position="0 0.15 4.5" rotation="-30 0 0" scale="2.8 0.35 1"/>
  </group>
  <group position="-1.5 0 0">
    <light name="gltf" type="spot" position="0 2.5 2.7" direction="0 0 -1" color="1 0.68 0.36" intensity="10"
           inner-angle="14" outer-angle="26" falloff="2"/>
    <light name="linear fade" type="point" position="0 0.5 2.2" color="1 0.55 0.08" intensity="0.7" range="1.8" attenuation="0 1 0"/>
    <object shape="sphere" material="bulb" position="0 0.5 2.2" scale="0.1" segments="16"/>
    <object shape="quad" material="label-5" position="0 0.7 0.02" scale="3.2 0.4 1"/>
    <object shape="quad" material="label-9" position="0 0.15 4.5" rotation="-30 0 0" scale="2.8 0.35 1"/>
  </group>
  <group position="1.5 0 0">
    <light name="linear" type="spot" position="0 2.5 2.7" direction="0 0 -1" color="1 0.68 0.36" intensity="10"
           inner-angle="0" outer-angle="26" falloff="1"/>
    <light name="square fade" type="point" position="0 0.5 2.2" color="0.1 0.9 0.5" intensity="0.5" range="1.8" attenuation="0 0 1"/>
    <object shape="sphere" material="bulb" position="0 0.5 2.2" scale="0.1" segments="16"/>
    <object shape="quad" material="label-6" position="0 0.7 0.02" scale="3.2 0.4 1"/>
    <object shape="quad" material="label-10" position="0 0.15 4.5" rotation="-30 0 0" scale="2.8 0.35 1"/>
  </group>
  <group position="4.5 0 0">
    <light name="opengl" type="spot" position="0 2.5 2.7" direction="0 0 -1" color="1 0.68 0.36" intensity="10"
           inner-angle="26" outer-angle="26" exponent="16"/>
    <light name="mixed fade" type="point" position="0 0.5 2.2" color="0.15 0.4 1" intensity="1.8" range="1.8" attenuation="1 1 1"/>
    <object shape="sphere" material="bulb" position="0 0.5 2.2" scale="0.1" segments="16"/>
    <object shape="quad" material="label-7" position="0 0.7 0.02" scale="3.2 0.4 1"/>
    <object shape="quad" material="label-11" position="0 0.15 4.5" rotation="-30 0 0" scale="2.8 0.35 1"/>
  </group>
</scene>
