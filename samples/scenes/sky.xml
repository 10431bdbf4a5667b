<!-- Both kinds of material under one sky: pbr in front, and Blinn-Phong and Lambert behind. The sky
     casts no shadows, so a directional light stands where its sun is. -->
<scene version="2" tonemap="aces-fitted" exposure="0.8">
  <camera position="0 2.5 9" target="0 1.9 0" fov="42"/>
  <environment map="textures/evening.hdr" blur="0.1"/>
  <fog start="14" end="40"/>
  <light type="directional" direction="0.75 -0.36 -0.55" color="1 0.8 0.55" intensity="1.8"
         shadows="true" shadow-softness="3"/>

  <material name="deck" model="pbr" diffuse="0.5" roughness="0.55" diffuse-map="textures/planks.jpg"
            normal-map="textures/planks-normal.jpg" uv-scale="24" anisotropy="4"/>
  <material name="chrome" model="pbr" diffuse="0.9" metallic="1" roughness="0.03"/>
  <material name="brass" model="pbr" diffuse="0.9 0.7 0.3" metallic="1" roughness="0.35"/>
  <material name="lacquer" model="pbr" diffuse="0.5 0.01 0.01" roughness="0.6" clearcoat="1"/>
  <material name="velvet" model="pbr" diffuse="0.02 0.02 0.16" roughness="1" sheen="0.5 0.4 0.9"
            sheen-roughness="0.45"/>
  <material name="glass" model="pbr" diffuse="0.7 0.95 0.85" roughness="0.02" transmission="1"
            double-sided="true"/>
  <material name="mirror" diffuse="0.02" specular="0.8" shininess="4000"/>
  <material name="satin" diffuse="0.25 0.1 0.02" specular="0.5 0.35 0.2" shininess="60"/>
  <material name="plastic" diffuse="0.04 0.3 0.75" specular="0.25" shininess="600"/>
  <material name="chalk" model="lambert" diffuse="0.7"/>
  <material name="plinth" model="lambert" diffuse="0.3" diffuse-map="textures/masonry.jpg" uv-scale="3 0.4"/>

  <object shape="plane" material="deck" scale="90"/>
  <object shape="sphere" material="chrome" position="-3.6 0.75 1.5" scale="1.5"/>
  <object shape="sphere" material="brass" position="-1.8 0.75 1.5" scale="1.5"/>
  <object shape="sphere" material="lacquer" position="0 0.75 1.5" scale="1.5"/>
  <object shape="sphere" material="velvet" position="1.8 0.75 1.5" scale="1.5"/>
  <object shape="sphere" material="glass" position="3.6 0.75 1.5" scale="1.5"/>

  <object shape="box" material="plinth" position="0 0.6 -1.5" scale="9 1.2 1.8"/>
  <object shape="sphere" material="mirror" position="-3.15 1.95 -1.5" scale="1.5"/>
  <object shape="sphere" material="satin" position="-1.05 1.95 -1.5" scale="1.5"/>
  <object shape="sphere" material="plastic" position="1.05 1.95 -1.5" scale="1.5"/>
  <object shape="sphere" material="chalk" position="3.15 1.95 -1.5" scale="1.5"/>
</scene>
