<!-- With dusk.xml, every element and attribute that is new in Sconce 1.1. -->
<scene version="2" tonemap="aces-fitted">
  <camera name="front" position="0 0 9" size="64 64"/>
  <environment map="sky.hdr" intensity="2" rotation="90" visible="false" blur="0.25"/>
  <fog type="linear" start="20" end="40"/>
  <material name="varnish" model="pbr" metallic="0.25" roughness="0.75" ior="1.25"
            specular-strength="0.5" specular-tint="1 0.5 0.25" clearcoat="0.5"
            clearcoat-roughness="0.125" clearcoat-normal-scale="2" occlusion-strength="0.5"
            occlusion-map="white.png" metallic-roughness-map="white.png"
            specular-strength-map="white.png" clearcoat-map="white.png"
            clearcoat-roughness-map="white.png" clearcoat-normal-map="white.png">
    <map-transform map="occlusion" scale="2 3" rotation="30" offset="0.5 0.25" uv-set="1"/>
    <map-transform map="metallic-roughness" rotation="1"/>
    <map-transform map="specular-strength" rotation="2"/>
    <map-transform map="clearcoat" rotation="3"/>
    <map-transform map="clearcoat-roughness" rotation="4"/>
    <map-transform map="clearcoat-normal" rotation="5"/>
  </material>
  <material name="veil" model="pbr" sheen="0.5 0.25 1" sheen-roughness="0.5" transmission="0.75"
            diffuse-map="white.png" specular-map="white.png" emission-map="white.png"
            normal-map="white.png" sheen-map="white.png" sheen-roughness-map="white.png"
            transmission-map="white.png" wrap="auto">
    <map-transform map="diffuse" rotation="1"/>
    <map-transform map="specular" rotation="2"/>
    <map-transform map="emission" rotation="3"/>
    <map-transform map="normal" rotation="4"/>
    <map-transform map="sheen" rotation="5"/>
    <map-transform map="sheen-roughness" rotation="6"/>
    <map-transform map="transmission" rotation="7"/>
  </material>
  <material name="wire" model="unlit" point-size="3" line-width="2"/>

  <object name="bar" shape="box" material="varnish" position="0 3 0" scale="2 1 1"
          orientation="0 0 1 1"/>
  <group name="turned" position="-3 0 0" orientation="0 0 1 0">
    <object name="pane" shape="quad" material="veil" position="0 1 0"/>
  </group>
  <group name="turning" mobility="dynamic">
    <key time="0" orientation="0 0 0 1"/>
    <key time="4" orientation="0 0 1 1"/>
  </group>
  <object name="slider" src="slider.gltf" materials="authored" variant="green" animation="slide"
          animation-speed="0.5" animation-offset="0.25" animation-loop="false">
    <light name="torch" joint="hand" position="0 0 1"/>
    <object name="ring" joint="hand" shape="box" position="0 -2 0"/>
    <group name="grip" joint="hand"/>
  </object>
  <object src="slider.gltf" materials="phong" position="0 -3 0"/>
  <object src="slider.gltf" material="wire" position="3 -3 0" animation="none"/>
</scene>
