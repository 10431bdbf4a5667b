<!-- Custom shaders: toon ducks on waves. The hooks get the lights and the shadows for nothing. -->
<scene version="1" ambient="0.26 0.27 0.42" tonemap="neutral">
  <camera position="0 5.2 9.5" target="0 0.6 0" fov="29"/>
  <material name="sea" diffuse="0.003 0.07 0.2" specular="1.2" shininess="1024" shader="hooks/waves.glsl" displacement="0.4">
    <parameter name="height" value="0.11"/>
    <parameter name="speed" value="1.6"/>
    <parameter name="crest" value="0.01 0.3 0.42"/>
    <parameter name="sky" value="0.3 0.55 0.8"/>
  </material>
  <object shape="grid" segments="128" material="sea" position="0 0 -8" scale="40" cast-shadows="false"/>

  <!-- Two opposite orbits about nearly the same axis leave only a rocking motion. -->
  <group position="1.5 0 0" rotation="0 -35 0" scale="1.15">
    <group mobility="dynamic" position="0 0.02 0">
      <orbit axis="0.07 1 0" period="4"/>
      <group mobility="dynamic"><orbit period="-4"/><object src="parts/duck.xml"/></group>
    </group>
  </group>
  <group position="-1.3 0 0.9" rotation="0 -10 0" scale="0.52">
    <group mobility="dynamic" position="0 0.02 0">
      <orbit axis="0.07 1 0" period="3"/>
      <group mobility="dynamic"><orbit period="-3"/><object src="parts/duck.xml"/></group>
    </group>
  </group>
  <group position="-3.1 0 -0.3" rotation="0 -30 0" scale="0.46">
    <group mobility="dynamic" position="0 0.02 0">
      <orbit axis="0.07 1 0" period="2.6"/>
      <group mobility="dynamic"><orbit period="-2.6"/><object src="parts/duck.xml"/></group>
    </group>
  </group>

  <light name="sun" type="directional" direction="-0.8 -1 -0.75" color="1 0.92 0.75" intensity="0.85" shadows="true"/>
  <light name="glitter" type="directional" direction="0.2 -0.42 1" color="0.1" specular="1 0.9 0.7"/>
</scene>
