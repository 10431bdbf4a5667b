<!-- One coarse sphere, shaded four ways. Their lights are directional and the camera is far away, so
     that the four differ only by their materials. -->
<scene version="1" ambient="0.05 0.06 0.09" tonemap="neutral">
  <camera position="0 5.5 24" target="0 1.3 0" fov="12.3"/>
  <material name="diffuse" shading="vertex" model="lambert" diffuse="0.75 0.1 0.04" ambient="0"/>
  <material name="gouraud" shading="vertex" model="phong" diffuse="0.75 0.1 0.04" specular="0.7" shininess="32"/>
  <material name="phong" model="phong" diffuse="0.75 0.1 0.04" specular="0.7" shininess="32"/>
  <material name="blinn" model="blinn-phong" diffuse="0.75 0.1 0.04" specular="0.7" shininess="32"/>
  <material name="stage" model="lambert" diffuse="0.035 0.06 0.1"/>
  <material name="plinth" model="lambert" diffuse="0.05 0.06 0.08"/>
  <material name="label-0" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0"/>
  <material name="label-1" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.08333"/>
  <material name="label-2" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.1667"/>
  <material name="label-3" model="unlit" diffuse="0.6" diffuse-map="textures/labels.png" alpha="blend" uv-scale="1 0.08333" uv-offset="0 0.25"/>

  <object shape="plane" material="stage" scale="16 1 14" position="0 0 3"/>
  <object shape="quad" material="stage" scale="16 8 1" position="0 4 -4"/>
  <group position="-3.3 0 0">
    <object shape="sphere" segments="28" material="diffuse" position="0 1.8 0" scale="1.8"/>
    <object shape="box" material="plinth" position="0 0.45 0" scale="1.95 0.9 1.6"/>
    <object shape="quad" material="label-0" position="0 0.45 0.81" scale="2.4 0.3 1" cast-shadows="false"/>
  </group>
  <group position="-1.1 0 0">
    <object shape="sphere" segments="28" material="gouraud" position="0 1.8 0" scale="1.8"/>
    <object shape="box" material="plinth" position="0 0.45 0" scale="1.95 0.9 1.6"/>
    <object shape="quad" material="label-1" position="0 0.45 0.81" scale="2.4 0.3 1" cast-shadows="false"/>
  </group>
  <group position="1.1 0 0">
    <object shape="sphere" segments="28" material="phong" position="0 1.8 0" scale="1.8"/>
    <object shape="box" material="plinth" position="0 0.45 0" scale="1.95 0.9 1.6"/>
    <object shape="quad" material="label-2" position="0 0.45 0.81" scale="2.4 0.3 1" cast-shadows="false"/>
  </group>
  <group position="3.3 0 0">
    <object shape="sphere" segments="28" material="blinn" position="0 1.8 0" scale="1.8"/>
    <object shape="box" material="plinth" position="0 0.45 0" scale="1.95 0.9 1.6"/>
    <object shape="quad" material="label-3" position="0 0.45 0.81" scale="2.4 0.3 1" cast-shadows="false"/>
  </group>

  <light name="key" type="directional" direction="0.55 -0.9 -0.7" color="1 0.94 0.85" shadows="true" shadow-softness="3"/>
  <light name="backdrop" type="spot" position="0 1.6 -1" direction="0 0.15 -1" color="0.7 0.9 1" intensity="30" outer-angle="80" falloff="1"/>
  <light name="rim" type="directional" direction="-1 -0.35 0.45" color="0.35 0.55 1" intensity="0.7"/>
</scene>
