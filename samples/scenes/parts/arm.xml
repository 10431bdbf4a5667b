<!-- Written by generate.py. fireflies.xml repeats it. -->
<scene version="1">
  <material name="0" model="unlit" diffuse="3.50 2.00 0.74"/>
  <group mobility="dynamic" position="0.82 0.30 0.00"><orbit period="9"/>
    <light type="point" color="1.00 0.50 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="0"/></group>
  <material name="1" model="unlit" diffuse="3.50 1.67 0.74"/>
  <group mobility="dynamic" position="1.56 0.21 0.31"><orbit period="-17"/>
    <light type="point" color="1.00 0.39 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="1"/></group>
  <material name="2" model="unlit" diffuse="3.50 2.63 0.74"/>
  <group mobility="dynamic" position="1.99 0.29 0.82"><orbit period="20"/>
    <light type="point" color="1.00 0.71 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="2"/></group>
  <material name="3" model="unlit" diffuse="3.50 2.66 0.74"/>
  <group mobility="dynamic" position="2.20 0.25 1.45"><orbit period="-22"/>
    <light type="point" color="1.00 0.72 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="3"/></group>
  <material name="4" model="unlit" diffuse="3.50 1.98 0.74"/>
  <group mobility="dynamic" position="2.19 0.28 2.15"><orbit period="34"/>
    <light type="point" color="1.00 0.49 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="4"/></group>
  <material name="5" model="unlit" diffuse="3.50 1.61 0.74"/>
  <group mobility="dynamic" position="1.95 0.24 2.85"><orbit period="-25"/>
    <light type="point" color="1.00 0.37 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="5"/></group>
  <material name="6" model="unlit" diffuse="3.50 0.88 0.74"/>
  <group mobility="dynamic" position="1.51 0.27 3.51"><orbit period="35"/>
    <light type="point" color="1.00 0.13 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="6"/></group>
  <material name="7" model="unlit" diffuse="3.50 0.74 0.94"/>
  <group mobility="dynamic" position="0.88 0.24 4.07"><orbit period="-44"/>
    <light type="point" color="1.00 0.08 0.15" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="7"/></group>
  <material name="8" model="unlit" diffuse="3.50 1.33 0.74"/>
  <group mobility="dynamic" position="0.08 0.21 4.49"><orbit period="41"/>
    <light type="point" color="1.00 0.28 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="8"/></group>
  <material name="9" model="unlit" diffuse="3.50 0.79 0.74"/>
  <group mobility="dynamic" position="-0.84 0.27 4.72"><orbit period="-46"/>
    <light type="point" color="1.00 0.10 0.08" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="9"/></group>
  <material name="10" model="unlit" diffuse="3.50 0.74 1.12"/>
  <group mobility="dynamic" position="-1.85 0.23 4.75"><orbit period="36"/>
    <light type="point" color="1.00 0.08 0.21" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="10"/></group>
  <material name="11" model="unlit" diffuse="3.50 0.74 2.02"/>
  <group mobility="dynamic" position="-2.88 0.26 4.55"><orbit period="-64"/>
    <light type="point" color="1.00 0.08 0.51" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="11"/></group>
  <material name="12" model="unlit" diffuse="3.50 0.74 1.13"/>
  <group mobility="dynamic" position="-3.89 0.22 4.11"><orbit period="44"/>
    <light type="point" color="1.00 0.08 0.21" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="12"/></group>
  <material name="13" model="unlit" diffuse="3.50 0.74 1.52"/>
  <group mobility="dynamic" position="-4.83 0.30 3.43"><orbit period="-64"/>
    <light type="point" color="1.00 0.08 0.34" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="13"/></group>
  <material name="14" model="unlit" diffuse="3.50 0.74 1.65"/>
  <group mobility="dynamic" position="-5.64 0.28 2.54"><orbit period="50"/>
    <light type="point" color="1.00 0.08 0.38" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="14"/></group>
  <material name="15" model="unlit" diffuse="3.50 0.74 1.91"/>
  <group mobility="dynamic" position="-6.27 0.29 1.46"><orbit period="-64"/>
    <light type="point" color="1.00 0.08 0.47" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="15"/></group>
  <material name="16" model="unlit" diffuse="3.50 0.74 2.22"/>
  <group mobility="dynamic" position="-6.68 0.20 0.24"><orbit period="65"/>
    <light type="point" color="1.00 0.08 0.57" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="16"/></group>
  <material name="17" model="unlit" diffuse="3.50 0.74 1.44"/>
  <group mobility="dynamic" position="-6.84 0.16 -1.10"><orbit period="-76"/>
    <light type="point" color="1.00 0.08 0.31" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="17"/></group>
  <material name="18" model="unlit" diffuse="3.50 0.74 1.91"/>
  <group mobility="dynamic" position="-6.72 0.28 -2.48"><orbit period="77"/>
    <light type="point" color="1.00 0.08 0.47" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="18"/></group>
  <material name="19" model="unlit" diffuse="3.50 0.74 2.14"/>
  <group mobility="dynamic" position="-6.31 0.23 -3.84"><orbit period="-72"/>
    <light type="point" color="1.00 0.08 0.55" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="19"/></group>
  <material name="20" model="unlit" diffuse="3.50 0.74 3.11"/>
  <group mobility="dynamic" position="-5.62 0.17 -5.14"><orbit period="86"/>
    <light type="point" color="1.00 0.08 0.87" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="20"/></group>
  <material name="21" model="unlit" diffuse="3.50 0.74 3.03"/>
  <group mobility="dynamic" position="-4.65 0.19 -6.31"><orbit period="-75"/>
    <light type="point" color="1.00 0.08 0.84" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="21"/></group>
  <material name="22" model="unlit" diffuse="3.50 0.74 3.40"/>
  <group mobility="dynamic" position="-3.44 0.21 -7.28"><orbit period="70"/>
    <light type="point" color="1.00 0.08 0.97" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="22"/></group>
  <material name="23" model="unlit" diffuse="3.50 0.74 3.50"/>
  <group mobility="dynamic" position="-2.02 0.25 -8.01"><orbit period="-83"/>
    <light type="point" color="1.00 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="23"/></group>
  <material name="24" model="unlit" diffuse="3.13 0.74 3.50"/>
  <group mobility="dynamic" position="-0.45 0.16 -8.46"><orbit period="69"/>
    <light type="point" color="0.88 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="24"/></group>
  <material name="25" model="unlit" diffuse="2.37 0.74 3.50"/>
  <group mobility="dynamic" position="1.22 0.24 -8.59"><orbit period="-98"/>
    <light type="point" color="0.62 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="25"/></group>
  <material name="26" model="unlit" diffuse="3.40 0.74 3.50"/>
  <group mobility="dynamic" position="2.92 0.27 -8.39"><orbit period="98"/>
    <light type="point" color="0.97 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="26"/></group>
  <material name="27" model="unlit" diffuse="2.11 0.74 3.50"/>
  <group mobility="dynamic" position="4.59 0.28 -7.84"><orbit period="-94"/>
    <light type="point" color="0.54 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="27"/></group>
  <material name="28" model="unlit" diffuse="1.57 0.74 3.50"/>
  <group mobility="dynamic" position="6.14 0.16 -6.95"><orbit period="66"/>
    <light type="point" color="0.36 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="28"/></group>
  <material name="29" model="unlit" diffuse="2.70 0.74 3.50"/>
  <group mobility="dynamic" position="7.52 0.19 -5.75"><orbit period="-71"/>
    <light type="point" color="0.73 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="29"/></group>
  <material name="30" model="unlit" diffuse="2.23 0.74 3.50"/>
  <group mobility="dynamic" position="8.66 0.21 -4.28"><orbit period="71"/>
    <light type="point" color="0.58 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="30"/></group>
  <material name="31" model="unlit" diffuse="1.10 0.74 3.50"/>
  <group mobility="dynamic" position="9.51 0.23 -2.58"><orbit period="-77"/>
    <light type="point" color="0.20 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="31"/></group>
  <material name="32" model="unlit" diffuse="1.12 0.74 3.50"/>
  <group mobility="dynamic" position="10.01 0.26 -0.71"><orbit period="93"/>
    <light type="point" color="0.21 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="32"/></group>
  <material name="33" model="unlit" diffuse="1.01 0.74 3.50"/>
  <group mobility="dynamic" position="10.15 0.23 1.26"><orbit period="-73"/>
    <light type="point" color="0.17 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="33"/></group>
  <material name="34" model="unlit" diffuse="0.94 0.74 3.50"/>
  <group mobility="dynamic" position="9.88 0.22 3.25"><orbit period="83"/>
    <light type="point" color="0.15 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="34"/></group>
  <material name="35" model="unlit" diffuse="0.74 1.30 3.50"/>
  <group mobility="dynamic" position="9.23 0.29 5.19"><orbit period="-101"/>
    <light type="point" color="0.08 0.27 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="35"/></group>
  <material name="36" model="unlit" diffuse="0.74 1.31 3.50"/>
  <group mobility="dynamic" position="8.19 0.24 6.98"><orbit period="119"/>
    <light type="point" color="0.08 0.27 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="36"/></group>
  <material name="37" model="unlit" diffuse="0.74 1.89 3.50"/>
  <group mobility="dynamic" position="6.80 0.16 8.57"><orbit period="-85"/>
    <light type="point" color="0.08 0.46 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="37"/></group>
  <material name="38" model="unlit" diffuse="0.78 0.74 3.50"/>
  <group mobility="dynamic" position="5.09 0.18 9.88"><orbit period="117"/>
    <light type="point" color="0.09 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="38"/></group>
  <material name="39" model="unlit" diffuse="0.74 0.99 3.50"/>
  <group mobility="dynamic" position="3.14 0.24 10.84"><orbit period="-91"/>
    <light type="point" color="0.08 0.16 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="39"/></group>
  <material name="40" model="unlit" diffuse="0.88 0.74 3.50"/>
  <group mobility="dynamic" position="1.01 0.27 11.41"><orbit period="110"/>
    <light type="point" color="0.13 0.08 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="40"/></group>
  <material name="41" model="unlit" diffuse="0.74 2.30 3.50"/>
  <group mobility="dynamic" position="-1.23 0.25 11.56"><orbit period="-104"/>
    <light type="point" color="0.08 0.60 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="41"/></group>
  <material name="42" model="unlit" diffuse="0.74 1.81 3.50"/>
  <group mobility="dynamic" position="-3.49 0.20 11.26"><orbit period="120"/>
    <light type="point" color="0.08 0.44 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="42"/></group>
  <material name="43" model="unlit" diffuse="0.74 3.04 3.50"/>
  <group mobility="dynamic" position="-5.67 0.20 10.53"><orbit period="-142"/>
    <light type="point" color="0.08 0.85 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="43"/></group>
  <material name="44" model="unlit" diffuse="0.74 1.62 3.50"/>
  <group mobility="dynamic" position="-7.70 0.20 9.36"><orbit period="137"/>
    <light type="point" color="0.08 0.37 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="44"/></group>
  <material name="45" model="unlit" diffuse="0.74 2.95 3.50"/>
  <group mobility="dynamic" position="-9.49 0.29 7.80"><orbit period="-132"/>
    <light type="point" color="0.08 0.82 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="45"/></group>
  <material name="46" model="unlit" diffuse="0.74 2.95 3.50"/>
  <group mobility="dynamic" position="-10.96 0.20 5.90"><orbit period="88"/>
    <light type="point" color="0.08 0.82 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="46"/></group>
  <material name="47" model="unlit" diffuse="0.74 2.23 3.50"/>
  <group mobility="dynamic" position="-12.04 0.17 3.72"><orbit period="-140"/>
    <light type="point" color="0.08 0.58 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="47"/></group>
  <material name="48" model="unlit" diffuse="0.74 2.27 3.50"/>
  <group mobility="dynamic" position="-12.69 0.24 1.34"><orbit period="100"/>
    <light type="point" color="0.08 0.59 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="48"/></group>
  <material name="49" model="unlit" diffuse="0.74 2.67 3.50"/>
  <group mobility="dynamic" position="-12.87 0.30 -1.14"><orbit period="-136"/>
    <light type="point" color="0.08 0.72 1.00" intensity="0.11" range="0.9"/>
    <object shape="sphere" segments="8" scale="0.07" material="49"/></group>
</scene>
