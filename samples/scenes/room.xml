<!-- A room at night with shadows from all three kinds of light: the moon through the window, a spot
     over the table and a bulb in a cage. -->
<scene version="1" background="0.012 0.03 0.1" ambient="0.075 0.085 0.14" tonemap="aces">
  <camera position="2.9 1.75 4.2" target="-0.75 1.05 -1" fov="38"/>
  <material name="long wall" diffuse="1" diffuse-map="textures/bricks.jpg" normal-map="textures/bricks-normal.jpg" uv-scale="6 3" specular="0.04" shininess="16"/>
  <material name="side wall" diffuse="1" diffuse-map="textures/bricks.jpg" normal-map="textures/bricks-normal.jpg" uv-scale="2 3" specular="0.04" shininess="16"/>
  <material name="low wall" diffuse="1" diffuse-map="textures/bricks.jpg" normal-map="textures/bricks-normal.jpg" uv-scale="1.5 0.75" specular="0.04" shininess="16"/>
  <material name="floor" diffuse="1" diffuse-map="textures/planks.jpg" normal-map="textures/planks-normal.jpg" uv-scale="4 5" specular="0.3" shininess="64"/>
  <material name="wood" diffuse="0.9 0.8 0.7" diffuse-map="textures/planks.jpg" normal-map="textures/planks-normal.jpg" uv-scale="0.9 0.5" specular="0.15" shininess="32"/>
  <material name="paint" diffuse="0.7 0.68 0.62"/>
  <material name="iron" diffuse="0.06" specular="0.4" shininess="32"/>
  <material name="enamel" diffuse="0.03 0.25 0.2" specular="0.8" shininess="64" emission="0.004 0.03 0.022"/>
  <material name="glaze" diffuse="0.05 0.2 0.5" specular="0.9" shininess="128"/>
  <material name="orange" diffuse="0.9 0.3 0.02" specular="0.2" shininess="32"/>
  <material name="bulb" diffuse="0" emission="8 5 2.2"/>

  <object shape="plane" material="floor" position="0.6 0 1.1" scale="7.2 1 7.2"/>
  <object shape="plane" material="paint" position="0.6 3.6 1.1" rotation="180 0 0" scale="7.4 1 7.4"/>
  <object shape="quad" material="long wall" position="0.6 1.8 -2.5" scale="7.2 3.6 1"/>
  <group name="window wall" position="-3 0 0.8" rotation="0 90 0">
    <object shape="quad" material="side wall" position="2.1 1.8 0" scale="2.4 3.6 1"/>
    <object shape="quad" material="side wall" position="-2.4 1.8 0" scale="3 3.6 1"/>
    <object shape="quad" material="low wall" position="0 0.45 0" scale="1.8 0.9 1"/>
    <object shape="quad" material="low wall" position="0 3.15 0" scale="1.8 0.9 1"/>
    <object shape="box" material="paint" position="0 0.9 0" scale="2 0.07 0.3"/>
    <object shape="box" material="paint" position="0 2.7 0" scale="1.9 0.08 0.14"/>
    <object shape="box" material="paint" position="-0.9 1.8 0" scale="0.08 1.8 0.14"/>
    <object shape="box" material="paint" position="0.9 1.8 0" scale="0.08 1.8 0.14"/>
    <object shape="box" material="paint" position="-0.3 1.8 0" scale="0.04 1.8 0.05"/>
    <object shape="box" material="paint" position="0.3 1.8 0" scale="0.04 1.8 0.05"/>
    <object shape="box" material="paint" position="0 1.5 0" scale="1.8 0.04 0.04"/>
    <object shape="box" material="paint" position="0 2.1 0" scale="1.8 0.04 0.04"/>
  </group>
  <light name="moon" type="directional" direction="1 -0.85 -0.12" color="0.1 0.38 1" intensity="4.5" shadows="true"/>

  <group name="table" position="0.9 0 -0.9">
    <object shape="box" material="wood" position="0 0.77 0" scale="1.8 0.06 0.95"/>
    <object shape="box" material="iron" position="-0.8 0.37 -0.38" scale="0.05 0.74 0.05"/>
    <object shape="box" material="iron" position="0.8 0.37 -0.38" scale="0.05 0.74 0.05"/>
    <object shape="box" material="iron" position="-0.8 0.37 0.38" scale="0.05 0.74 0.05"/>
    <object shape="box" material="iron" position="0.8 0.37 0.38" scale="0.05 0.74 0.05"/>
    <object shape="sphere" material="glaze" position="-0.4 0.95 -0.05" scale="0.3 0.32 0.3"/>
    <object shape="cylinder" material="glaze" position="-0.4 1.16 -0.05" scale="0.09 0.2 0.09"/>
    <object shape="torus" material="paint" position="0.3 0.82 0.05" scale="0.46 0.16 0.46"/>
    <object shape="sphere" material="orange" position="0.25 0.88 0.09" scale="0.12" segments="24"/>
    <object shape="sphere" material="orange" position="0.37 0.88 0.04" scale="0.12" segments="24"/>
    <object shape="sphere" material="orange" position="0.62 0.86 0.28" scale="0.12" segments="24"/>
    <object shape="cylinder" material="wood" position="-0.3 0.46 0.85" scale="0.42 0.05 0.42"/>
    <object shape="cylinder" material="iron" position="-0.3 0.22 0.85" scale="0.05 0.44 0.05" segments="16"/>
    <object shape="cone" material="iron" position="-0.3 0.04 0.85" scale="0.36 0.08 0.36"/>
    <object shape="cylinder" material="iron" position="0 3 0" scale="0.015 1.2 0.015" segments="8"/>
    <object shape="cone" material="enamel" position="0 2.3 0" scale="0.6 0.28 0.6"/>
    <object shape="sphere" material="bulb" position="0 2.16 0" scale="0.14" segments="24" cast-shadows="false"/>
    <light name="pendant" type="spot" position="0 2.12 0" direction="0 -1 0" color="1 0.8 0.55" intensity="5"
           inner-angle="35" outer-angle="62" falloff="2" shadows="true" shadow-softness="3"/>
  </group>

  <group name="caged lamp" position="-2.05 0 -1.65">
    <object shape="box" material="wood" position="0 0.35 0" rotation="0 15 0" scale="0.7"/>
    <object shape="cylinder" material="iron" position="0 0.72 0" scale="0.34 0.04 0.34"/>
    <object shape="cone" material="iron" position="0 1.3 0" scale="0.2 0.08 0.2"/>
    <object shape="sphere" material="bulb" position="0 0.98 0" scale="0.12 0.16 0.12" segments="24" cast-shadows="false"/>
    <group rotation="0 10 0"><object shape="box" material="iron" position="0.12 1 0" rotation="0 0 6" scale="0.009 0.56 0.009"/></group>
    <group rotation="0 70 0"><object shape="box" material="iron" position="0.12 1 0" rotation="0 0 6" scale="0.009 0.56 0.009"/></group>
    <group rotation="0 130 0"><object shape="box" material="iron" position="0.12 1 0" rotation="0 0 6" scale="0.009 0.56 0.009"/></group>
    <group rotation="0 190 0"><object shape="box" material="iron" position="0.12 1 0" rotation="0 0 6" scale="0.009 0.56 0.009"/></group>
    <group rotation="0 250 0"><object shape="box" material="iron" position="0.12 1 0" rotation="0 0 6" scale="0.009 0.56 0.009"/></group>
    <group rotation="0 310 0"><object shape="box" material="iron" position="0.12 1 0" rotation="0 0 6" scale="0.009 0.56 0.009"/></group>
    <light name="bulb" type="point" position="0 0.98 0" color="1 0.7 0.42" intensity="2.8" attenuation="0.5 0 1" shadows="true" shadow-softness="2"/>
  </group>
</scene>
