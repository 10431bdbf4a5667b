<!-- A level of sprites under sixteen lights. The 2d model ignores normals and depth. -->
<scene version="1" ambient="0.02 0.025 0.06" tonemap="aces">
  <camera projection="orthographic" position="0 0 10" target="0 0 0" height="9"/>
  <material name="masonry" model="2d" diffuse="0.3" diffuse-map="textures/masonry.jpg" uv-scale="6 3"/>
  <material name="ledge" model="2d" diffuse="1" diffuse-map="textures/ledge.png" wrap="clamp"/>
  <material name="vine" model="2d" diffuse="1" diffuse-map="textures/vine.png" wrap="clamp"/>
  <material name="crystal" model="2d" diffuse="1" diffuse-map="textures/crystal.png" wrap="clamp"/>
  <material name="mushroom" model="2d" diffuse="1" diffuse-map="textures/mushroom.png" wrap="clamp"/>
  <material name="lantern" model="2d" diffuse="2" diffuse-map="textures/lantern.png" wrap="clamp"/>
  <material name="wanderer" model="2d" diffuse="1.5" diffuse-map="textures/wanderer.png" wrap="clamp"/>

  <object shape="quad" material="masonry" position="0 0 0" scale="24 12 1"/>
  <object shape="quad" material="ledge" position="-6 -4.15 0.3" scale="4.8 1.5 1"/>
  <object shape="quad" material="ledge" position="-0.9 -3.67 0.3" scale="4.2 1.31 1"/>
  <object shape="quad" material="ledge" position="5.2 -4.36 0.3" scale="5.6 1.75 1"/>
  <object shape="quad" material="ledge" position="-5 -0.02 0.3" scale="3.8 1.19 1"/>
  <object shape="quad" material="ledge" position="2.9 -0.96 0.3" scale="3.4 1.06 1"/>
  <object shape="quad" material="ledge" position="6.6 1.19 0.3" scale="3 0.94 1"/>
  <object shape="quad" material="ledge" position="-0.9 1.35 0.3" scale="2.6 0.81 1"/>
  <object shape="quad" material="vine" position="-7.2 2.8 0.1" scale="1.2 3.6 1"/>
  <object shape="quad" material="vine" position="-3 3.2 0.1" scale="1 3 1"/>
  <object shape="quad" material="vine" position="1.3 3.1 0.1" scale="1 3 1"/>
  <object shape="quad" material="vine" position="4.6 2.9 0.1" scale="1.1 3.3 1"/>
  <object shape="quad" material="vine" position="-5.4 -1.5 0.1" scale="0.8 2.4 1"/>
  <object shape="quad" material="vine" position="3.2 -2.2 0.1" scale="0.65 1.95 1"/>

  <object shape="quad" material="crystal" position="-7 -2.78 0.2" scale="1.5 1.5 1"/>
  <light type="point" position="-7 -2.6 1" color="0.1 0.8 1" intensity="2.0" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="mushroom" position="-4.7 -2.98 0.2" scale="1.1 1.1 1"/>
  <light type="point" position="-4.7 -2.84 1" color="0.3 1 0.35" intensity="1.4" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="mushroom" position="0.4 -2.68 0.2" scale="0.9 0.9 1"/>
  <light type="point" position="0.4 -2.56 1" color="1 0.15 0.7" intensity="1.2" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="crystal" position="3.7 -3.13 0.2" scale="1 1 1"/>
  <light type="point" position="3.7 -3 1" color="0.15 0.35 1" intensity="1.3" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="crystal" position="6.7 -2.73 0.2" scale="1.8 1.8 1"/>
  <light type="point" position="6.7 -2.52 1" color="0.5 0.2 1" intensity="2.3" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="mushroom" position="-6 1.12 0.2" scale="1.3 1.3 1"/>
  <light type="point" position="-6 1.28 1" color="1 0.15 0.7" intensity="1.7" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="crystal" position="-4 0.92 0.2" scale="0.9 0.9 1"/>
  <light type="point" position="-4 1.04 1" color="0.5 0.2 1" intensity="1.2" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="crystal" position="2.2 0.02 0.2" scale="1.1 1.1 1"/>
  <light type="point" position="2.2 0.16 1" color="0.1 1 0.7" intensity="1.4" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="mushroom" position="3.8 -0.13 0.2" scale="0.8 0.8 1"/>
  <light type="point" position="3.8 -0.02 1" color="0.1 0.8 1" intensity="1.0" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="mushroom" position="6.9 2.17 0.2" scale="1.2 1.2 1"/>
  <light type="point" position="6.9 2.32 1" color="1 0.15 0.15" intensity="1.6" attenuation="0.6 0 1" range="3.2"/>
  <object shape="quad" material="crystal" position="-0.7 2.17 0.2" scale="1 1 1"/>
  <light type="point" position="-0.7 2.3 1" color="0.1 0.8 1" intensity="1.3" attenuation="0.6 0 1" range="3.2"/>

  <object shape="quad" material="lantern" position="-5.2 3.6 0.15" scale="0.9 2.7 1"/>
  <light type="point" position="-5.2 2.65 1" color="1 0.5 0.14" intensity="2.4" attenuation="0.6 0 1" range="4"/>
  <object shape="quad" material="lantern" position="2.9 3.2 0.15" scale="0.9 2.7 1"/>
  <light type="point" position="2.9 2.25 1" color="1 0.5 0.14" intensity="2.4" attenuation="0.6 0 1" range="4"/>
  <object shape="quad" material="lantern" position="-1.4 -0.3 0.15" scale="0.9 2.7 1"/>
  <light type="point" position="-1.4 -1.25 1" color="1 0.5 0.14" intensity="2.4" attenuation="0.6 0 1" range="4"/>
  <object shape="quad" material="wanderer" position="-1.6 -2.52 0.4" scale="1.2 1.2 1"/>

  <material name="spark" model="unlit" diffuse="4 4 1.5"/>
  <group mobility="dynamic" position="-3 -1.8 1">
    <orbit center="-3.6 -1.8 1" axis="0 0 1" period="5"/>
    <light type="point" color="0.9 1 0.3" intensity="0.6" attenuation="0.3 0 1" range="2.5"/>
    <object shape="sphere" material="spark" scale="0.09" segments="12"/>
  </group>
  <group mobility="dynamic" position="6 -0.8 1">
    <orbit center="5.4 -0.8 1" axis="0 0 1" period="-7"/>
    <light type="point" color="0.9 1 0.3" intensity="0.6" attenuation="0.3 0 1" range="2.5"/>
    <object shape="sphere" material="spark" scale="0.09" segments="12"/>
  </group>
</scene>
