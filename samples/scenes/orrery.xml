<!-- The built-in scene: an orrery in an apse. It is compiled into the program, so it names no file. -->
<scene version="1" background="0.004 0.006 0.01" ambient="0.035 0.065 0.11" tonemap="aces">
  <camera name="front" position="0 4.2 8.9" target="0 1.85 0" fov="34" size="960 540"/>
  <camera name="close" position="3.4 2.7 4.2" target="0 2.1 0" fov="40"/>
  <camera name="above" position="-5 8.5 7" target="0 1.2 -0.5" fov="38"/>

  <material name="wall" model="lambert" diffuse="0.3 0.3 0.36" ambient="0.2 0.3 0.42"/>
  <material name="stone" model="lambert" diffuse="0.2 0.2 0.23"/>
  <material name="floor" diffuse="0.09 0.12 0.15" specular="0.2" shininess="64"/>
  <material name="lacquer" diffuse="0.03 0.06 0.12" specular="0.4" shininess="64"/>
  <material name="brass" diffuse="0.5 0.28 0.07" specular="1.6 1.1 0.45" shininess="32"/>
  <material name="opal" model="unlit" diffuse="5 3 1.3"/>
  <material name="sun" diffuse="1 0.6 0.2" emission="2.2 0.75 0.1" specular="6 3 1" shininess="4"/>
  <material name="pearl" diffuse="0.75 0.7 0.62" specular="0.5" shininess="64"/>
  <material name="lapis" diffuse="0.04 0.24 0.8" specular="0.7" shininess="64"/>
  <material name="jasper" diffuse="1 0.12 0.04" specular="0.7" shininess="64"/>
  <material name="amber" diffuse="1 0.5 0.14" specular="0.5" shininess="64"/>
  <material name="ring" diffuse="0.55 0.3 0.13" specular="0.5" shininess="64"/>
  <material name="jade" diffuse="0.06 0.8 0.55" specular="0.7" shininess="64"/>

  <!-- The room: a floor, and bays with a column and a sconce. The sconces are static lights. -->
  <object shape="plane" material="floor" scale="15" cast-shadows="false"/>
  <group rotation="0 65 0">
    <object shape="quad" material="wall" position="0 4 -7" scale="3.3 8 1" cast-shadows="false"/>
    <object shape="box" material="stone" position="0 0.3 -7" scale="3.3 0.6 0.3"/>
    <object shape="cylinder" material="stone" position="1.55 4 -6.75" scale="0.55 8 0.55" segments="24"/>
    <object shape="box" material="stone" position="1.55 0.36 -6.75" rotation="0 -13 0" scale="0.8 0.72 0.8"/>
    <group position="0 2.5 -6.78">
      <object shape="cylinder" material="opal" scale="0.19 0.62 0.19" segments="16"/>
      <object shape="cylinder" material="brass" scale="0.25 0.36 0.25" segments="16"/>
      <light type="spot" direction="0 1 0" color="1 0.48 0.15" intensity="16" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
      <light type="spot" direction="0 -1 0" color="1 0.48 0.15" intensity="12" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
    </group>
  </group>
  <group rotation="0 39 0">
    <object shape="quad" material="wall" position="0 4 -7" scale="3.3 8 1" cast-shadows="false"/>
    <object shape="box" material="stone" position="0 0.3 -7" scale="3.3 0.6 0.3"/>
    <object shape="cylinder" material="stone" position="1.55 4 -6.75" scale="0.55 8 0.55" segments="24"/>
    <object shape="box" material="stone" position="1.55 0.36 -6.75" rotation="0 -13 0" scale="0.8 0.72 0.8"/>
    <group position="0 2.5 -6.78">
      <object shape="cylinder" material="opal" scale="0.19 0.62 0.19" segments="16"/>
      <object shape="cylinder" material="brass" scale="0.25 0.36 0.25" segments="16"/>
      <light type="spot" direction="0 1 0" color="1 0.48 0.15" intensity="16" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
      <light type="spot" direction="0 -1 0" color="1 0.48 0.15" intensity="12" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
    </group>
  </group>
  <group rotation="0 13 0">
    <object shape="quad" material="wall" position="0 4 -7" scale="3.3 8 1" cast-shadows="false"/>
    <object shape="box" material="stone" position="0 0.3 -7" scale="3.3 0.6 0.3"/>
    <object shape="cylinder" material="stone" position="1.55 4 -6.75" scale="0.55 8 0.55" segments="24"/>
    <object shape="box" material="stone" position="1.55 0.36 -6.75" rotation="0 -13 0" scale="0.8 0.72 0.8"/>
    <group position="0 2.5 -6.78">
      <object shape="cylinder" material="opal" scale="0.19 0.62 0.19" segments="16"/>
      <object shape="cylinder" material="brass" scale="0.25 0.36 0.25" segments="16"/>
      <light type="spot" direction="0 1 0" color="1 0.48 0.15" intensity="16" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
      <light type="spot" direction="0 -1 0" color="1 0.48 0.15" intensity="12" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
    </group>
  </group>
  <group rotation="0 -13 0">
    <object shape="quad" material="wall" position="0 4 -7" scale="3.3 8 1" cast-shadows="false"/>
    <object shape="box" material="stone" position="0 0.3 -7" scale="3.3 0.6 0.3"/>
    <object shape="cylinder" material="stone" position="1.55 4 -6.75" scale="0.55 8 0.55" segments="24"/>
    <object shape="box" material="stone" position="1.55 0.36 -6.75" rotation="0 -13 0" scale="0.8 0.72 0.8"/>
    <group position="0 2.5 -6.78">
      <object shape="cylinder" material="opal" scale="0.19 0.62 0.19" segments="16"/>
      <object shape="cylinder" material="brass" scale="0.25 0.36 0.25" segments="16"/>
      <light type="spot" direction="0 1 0" color="1 0.48 0.15" intensity="16" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
      <light type="spot" direction="0 -1 0" color="1 0.48 0.15" intensity="12" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
    </group>
  </group>
  <group rotation="0 -39 0">
    <object shape="quad" material="wall" position="0 4 -7" scale="3.3 8 1" cast-shadows="false"/>
    <object shape="box" material="stone" position="0 0.3 -7" scale="3.3 0.6 0.3"/>
    <object shape="cylinder" material="stone" position="1.55 4 -6.75" scale="0.55 8 0.55" segments="24"/>
    <object shape="box" material="stone" position="1.55 0.36 -6.75" rotation="0 -13 0" scale="0.8 0.72 0.8"/>
    <group position="0 2.5 -6.78">
      <object shape="cylinder" material="opal" scale="0.19 0.62 0.19" segments="16"/>
      <object shape="cylinder" material="brass" scale="0.25 0.36 0.25" segments="16"/>
      <light type="spot" direction="0 1 0" color="1 0.48 0.15" intensity="16" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
      <light type="spot" direction="0 -1 0" color="1 0.48 0.15" intensity="12" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
    </group>
  </group>
  <group rotation="0 -65 0">
    <object shape="quad" material="wall" position="0 4 -7" scale="3.3 8 1" cast-shadows="false"/>
    <object shape="box" material="stone" position="0 0.3 -7" scale="3.3 0.6 0.3"/>
    <object shape="cylinder" material="stone" position="1.55 4 -6.75" scale="0.55 8 0.55" segments="24"/>
    <object shape="box" material="stone" position="1.55 0.36 -6.75" rotation="0 -13 0" scale="0.8 0.72 0.8"/>
    <group position="0 2.5 -6.78">
      <object shape="cylinder" material="opal" scale="0.19 0.62 0.19" segments="16"/>
      <object shape="cylinder" material="brass" scale="0.25 0.36 0.25" segments="16"/>
      <light type="spot" direction="0 1 0" color="1 0.48 0.15" intensity="16" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
      <light type="spot" direction="0 -1 0" color="1 0.48 0.15" intensity="12" attenuation="0.5 1 0" range="4.5" inner-angle="10" outer-angle="40" falloff="1"/>
    </group>
  </group>

  <!-- The stand, and the sun. Its shadow map of the room is kept; only the planets are drawn again. -->
  <object shape="cylinder" material="stone" position="0 0.07 0" scale="5.6 0.14 5.6" segments="64"/>
  <object shape="cylinder" material="lacquer" position="0 0.3 0" scale="3.6 0.32 3.6" segments="64"/>
  <object shape="cylinder" material="brass" position="0 0.17 0" scale="3.9 0.06 3.9" segments="64"/>
  <object shape="cylinder" material="brass" position="0 0.42 0" scale="3.7 0.06 3.7" segments="64"/>
  <object shape="cone" material="brass" position="0 0.76 0" scale="1 0.6 1" segments="32"/>
  <object shape="cylinder" material="brass" position="0 1.2 0" scale="0.12 1.5 0.12" segments="16" cast-shadows="false"/>
  <object shape="sphere" material="sun" position="0 2.35 0" scale="0.95" cast-shadows="false"/>
  <light name="sun" type="point" position="0 2.35 0" color="1 0.72 0.42" intensity="4" attenuation="1 0 0.32" shadows="true" shadow-resolution="1024" shadow-softness="0"/>
  <light name="skylight" type="spot" position="-4 9 7" direction="4 -7.6 -7" color="0.6 0.75 1" intensity="125" inner-angle="14" outer-angle="30" falloff="2"/>

  <!-- The planets. -->
  <group mobility="dynamic" rotation="0 30 0">
    <orbit period="7"/>
    <object shape="cylinder" material="brass" position="0 1.62 0" scale="0.34 0.07 0.34" segments="24"/>
    <object shape="cylinder" material="brass" position="0.47 1.62 0" rotation="0 0 90" scale="0.045 0.95 0.045" segments="10"/>
    <object shape="sphere" material="brass" position="0.95 1.62 0" scale="0.11" segments="12"/>
    <object shape="cylinder" material="brass" position="0.95 1.99 0" scale="0.035 0.73 0.035" segments="10"/>
    <object shape="sphere" material="pearl" position="0.95 2.35 0" scale="0.24" segments="32"/>
  </group>
  <group mobility="dynamic" rotation="0 200 0">
    <orbit period="12"/>
    <object shape="cylinder" material="brass" position="0 1.48 0" scale="0.34 0.07 0.34" segments="24"/>
    <object shape="cylinder" material="brass" position="0.8 1.48 0" rotation="0 0 90" scale="0.045 1.6 0.045" segments="10"/>
    <object shape="sphere" material="brass" position="1.6 1.48 0" scale="0.11" segments="12"/>
    <object shape="cylinder" material="brass" position="1.6 1.92 0" scale="0.035 0.87 0.035" segments="10"/>
    <object shape="sphere" material="lapis" position="1.6 2.35 0" scale="0.5" segments="32"/>
    <object shape="sphere" material="pearl" mobility="dynamic" position="1.6 2.42 0.4" scale="0.12" segments="16">
      <orbit center="1.6 0 0" period="3"/>
    </object>
  </group>
  <group mobility="dynamic" rotation="0 -42 0">
    <orbit period="19"/>
    <object shape="cylinder" material="brass" position="0 1.34 0" scale="0.34 0.07 0.34" segments="24"/>
    <object shape="cylinder" material="brass" position="1.12 1.34 0" rotation="0 0 90" scale="0.045 2.25 0.045" segments="10"/>
    <object shape="sphere" material="brass" position="2.25 1.34 0" scale="0.11" segments="12"/>
    <object shape="cylinder" material="brass" position="2.25 1.85 0" scale="0.035 1.01 0.035" segments="10"/>
    <object shape="sphere" material="jasper" position="2.25 2.35 0" scale="0.4" segments="32"/>
  </group>
  <group mobility="dynamic" rotation="0 12 0">
    <orbit period="31"/>
    <object shape="cylinder" material="brass" position="0 1.2 0" scale="0.34 0.07 0.34" segments="24"/>
    <object shape="cylinder" material="brass" position="1.5 1.2 0" rotation="0 0 90" scale="0.045 3 0.045" segments="10"/>
    <object shape="sphere" material="brass" position="3 1.2 0" scale="0.11" segments="12"/>
    <object shape="cylinder" material="brass" position="3 1.77 0" scale="0.035 1.15 0.035" segments="10"/>
    <object shape="sphere" material="amber" position="3 2.35 0" scale="0.6" segments="32"/>
    <object shape="torus" material="ring" position="3 2.35 0" rotation="8 0 22" scale="1.15 0.05 1.15" segments="40"/>
  </group>
  <group mobility="dynamic" rotation="0 172 0">
    <orbit period="47"/>
    <object shape="cylinder" material="brass" position="0 1.06 0" scale="0.34 0.07 0.34" segments="24"/>
    <object shape="cylinder" material="brass" position="1.88 1.06 0" rotation="0 0 90" scale="0.045 3.75 0.045" segments="10"/>
    <object shape="sphere" material="brass" position="3.75 1.06 0" scale="0.11" segments="12"/>
    <object shape="cylinder" material="brass" position="3.75 1.71 0" scale="0.035 1.29 0.035" segments="10"/>
    <object shape="sphere" material="jade" position="3.75 2.35 0" scale="0.56" segments="32"/>
  </group>
</scene>
