<!-- A cottage for day.xml, with a porch light that is on at night. -->
<scene version="1">
  <material name="whitewash" model="lambert" diffuse="0.85 0.82 0.76"/>
  <material name="tile" model="lambert" diffuse="0.6 0.14 0.07"/>
  <material name="door" model="lambert" diffuse="0.04 0.16 0.3"/>
  <material name="pane" model="unlit" diffuse="1.2 0.7 0.2"/>
  <object shape="box" material="whitewash" position="0 0.4 0" scale="1.3 0.8 0.96"/>
  <object shape="box" material="whitewash" position="0 0.8 0" rotation="45 0 0" scale="1.29 0.67 0.67"/>
  <object shape="box" material="tile" position="0 1.02 0.28" rotation="45 0 0" scale="1.46 0.06 0.85"/>
  <object shape="box" material="tile" position="0 1.02 -0.28" rotation="-45 0 0" scale="1.46 0.06 0.85"/>
  <object shape="box" material="whitewash" position="0.35 1.25 -0.15" scale="0.18 0.5 0.18"/>
  <object shape="box" material="door" position="-0.28 0.26 0.48" scale="0.26 0.52 0.04"/>
  <object shape="box" material="pane" position="0.26 0.4 0.48" scale="0.26 0.24 0.04"/>
  <object shape="box" material="pane" position="0 0.5 0" scale="1.33 0.24 0.22"/>
  <light type="point" mobility="dynamic" position="0 0.5 0.9" color="1 0.55 0.2" range="2">
    <key time="9" intensity="0"/><key time="10.5" intensity="0.35"/>
    <key time="20" intensity="0.35"/><key time="21.5" intensity="0"/><key time="24" intensity="0"/>
  </light>
</scene>
