<?xml version="1.0" encoding="UTF-8"?>
<scene version="1" background="0.02" ambient="0.1 0.1 0.2" color-space="srgb" tonemap="aces"
       exposure="1.5">
  <!-- Every element and attribute of the format. -->
  <camera name="façade" position="0 4 9" target="0 1 0" up="0 1 0" fov="40" near="0.5" far="90"
          size="64 48" shift="0.1 0" pixel-aspect="1"/>
  <camera name="plan" projection="orthographic" height="12"/>
  <material name="clay" model="phong" shading="vertex" diffuse="0.8 0.3 0.2" ambient="0.5"
            specular="0.5" shininess="48" emission="0" opacity="0.9" alpha="mask"
            alpha-cutoff="0.25" double-sided="true"/>
  <material name="tiles" diffuse-map="tile.png" specular-map="tile.png" emission-map="tile.png"
            normal-map="tile.png" normal-scale="0.5" uv-scale="2" uv-offset="0.5 0"
            wrap="clamp mirror" filter="nearest" mipmaps="false" anisotropy="4" shader="tint.glsl"
            displacement="0.25" point-size="3" line-width="2">
    <parameter name="tint" value="1 0.5 0.5"/>
  </material>
  <object name="floor" shape="plane" material="tiles" scale="20" cast-shadows="false"/>
  <object shape="sphere" segments="8" material="clay" position="0 1 0" mobility="dynamic">
    <key time="0" scale="1" rotation="0 0 0"/>
    <key time="2" scale="2 1 2" position="0 2 0"/>
  </object>
  <group name="stand" position="3 0 0" rotation="0 30 0" scale="1 2 1" mobility="dynamic">
    <orbit center="0 0 0" axis="0 1 0" period="6"/>
    <object src="triangle.ply" material="clay" visible="true"/>
    <object src="lamp.xml"/>
    <group><object src="lamp.xml" position="1 0 0"/></group>
  </group>
  <light name="sun" type="directional" direction="1 -2 -1" intensity="0.5" shadows="true"
         shadow-resolution="256" shadow-softness="2" shadow-bias="1.5" enabled="true"/>
  <light type="spot" mobility="dynamic" position="3 3 0" color="1 0.9 0.8" specular="1"
         ambient="0.01" attenuation="1 0 0.5" range="12" inner-angle="10" outer-angle="30"
         falloff="2" exponent="1">
    <key time="1" direction="0 -1 1" color="1 0 0" intensity="3"/>
  </light>
</scene>
