<!-- Written by generate.py. fireflies.xml repeats it. -->
<scene version="1">
  <material name="0" model="unlit" diffuse="3.50 1.97 0.74"/>
  <group mobility="dynamic" position="2.55 0.24 0.00"><orbit period="30"/>
    <light type="point" color="1.00 0.49 0.08" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="0"/></group>
  <material name="1" model="unlit" diffuse="3.50 1.47 0.74"/>
  <group mobility="dynamic" position="-2.30 0.37 2.11"><orbit period="-24"/>
    <light type="point" color="1.00 0.32 0.08" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="1"/></group>
  <material name="2" model="unlit" diffuse="3.50 1.07 0.74"/>
  <group mobility="dynamic" position="0.32 0.27 -3.60"><orbit period="38"/>
    <light type="point" color="1.00 0.19 0.08" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="2"/></group>
  <material name="3" model="unlit" diffuse="3.50 0.74 0.76"/>
  <group mobility="dynamic" position="2.46 0.34 3.21"><orbit period="-47"/>
    <light type="point" color="1.00 0.08 0.09" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="3"/></group>
  <material name="4" model="unlit" diffuse="3.50 0.74 1.08"/>
  <group mobility="dynamic" position="-4.36 0.28 -0.77"><orbit period="49"/>
    <light type="point" color="1.00 0.08 0.19" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="4"/></group>
  <material name="5" model="unlit" diffuse="3.50 0.74 1.38"/>
  <group mobility="dynamic" position="4.04 0.33 -2.57"><orbit period="-41"/>
    <light type="point" color="1.00 0.08 0.29" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="5"/></group>
  <material name="6" model="unlit" diffuse="3.50 0.74 1.66"/>
  <group mobility="dynamic" position="-1.33 0.32 4.94"><orbit period="58"/>
    <light type="point" color="1.00 0.08 0.39" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="6"/></group>
  <material name="7" model="unlit" diffuse="3.50 0.74 1.94"/>
  <group mobility="dynamic" position="-2.50 0.37 -4.82"><orbit period="-52"/>
    <light type="point" color="1.00 0.08 0.48" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="7"/></group>
  <material name="8" model="unlit" diffuse="3.50 0.74 2.20"/>
  <group mobility="dynamic" position="5.37 0.32 1.96"><orbit period="41"/>
    <light type="point" color="1.00 0.08 0.57" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="8"/></group>
  <material name="9" model="unlit" diffuse="3.50 0.74 2.45"/>
  <group mobility="dynamic" position="-5.55 0.25 2.29"><orbit period="-66"/>
    <light type="point" color="1.00 0.08 0.65" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="9"/></group>
  <material name="10" model="unlit" diffuse="3.50 0.74 2.69"/>
  <group mobility="dynamic" position="2.66 0.28 -5.68"><orbit period="49"/>
    <light type="point" color="1.00 0.08 0.73" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="10"/></group>
  <material name="11" model="unlit" diffuse="3.50 0.74 2.93"/>
  <group mobility="dynamic" position="1.95 0.31 6.23"><orbit period="-69"/>
    <light type="point" color="1.00 0.08 0.81" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="11"/></group>
  <material name="12" model="unlit" diffuse="3.50 0.74 3.16"/>
  <group mobility="dynamic" position="-5.86 0.33 -3.40"><orbit period="60"/>
    <light type="point" color="1.00 0.08 0.89" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="12"/></group>
  <material name="13" model="unlit" diffuse="3.50 0.74 3.39"/>
  <group mobility="dynamic" position="6.85 0.29 -1.50"><orbit period="-67"/>
    <light type="point" color="1.00 0.08 0.96" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="13"/></group>
  <material name="14" model="unlit" diffuse="3.39 0.74 3.50"/>
  <group mobility="dynamic" position="-4.17 0.36 5.92"><orbit period="70"/>
    <light type="point" color="0.96 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="14"/></group>
  <material name="15" model="unlit" diffuse="3.17 0.74 3.50"/>
  <group mobility="dynamic" position="-0.96 0.28 -7.40"><orbit period="-71"/>
    <light type="point" color="0.89 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="15"/></group>
  <material name="16" model="unlit" diffuse="2.96 0.74 3.50"/>
  <group mobility="dynamic" position="5.87 0.21 4.95"><orbit period="55"/>
    <light type="point" color="0.82 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="16"/></group>
  <material name="17" model="unlit" diffuse="2.75 0.74 3.50"/>
  <group mobility="dynamic" position="-7.89 0.34 0.32"><orbit period="-94"/>
    <light type="point" color="0.75 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="17"/></group>
  <material name="18" model="unlit" diffuse="2.55 0.74 3.50"/>
  <group mobility="dynamic" position="5.74 0.32 -5.71"><orbit period="73"/>
    <light type="point" color="0.68 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="18"/></group>
  <material name="19" model="unlit" diffuse="2.35 0.74 3.50"/>
  <group mobility="dynamic" position="-0.39 0.23 8.29"><orbit period="-79"/>
    <light type="point" color="0.62 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="19"/></group>
  <material name="20" model="unlit" diffuse="2.15 0.74 3.50"/>
  <group mobility="dynamic" position="-5.44 0.40 -6.53"><orbit period="92"/>
    <light type="point" color="0.55 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="20"/></group>
  <material name="21" model="unlit" diffuse="1.95 0.74 3.50"/>
  <group mobility="dynamic" position="8.61 0.31 1.16"><orbit period="-98"/>
    <light type="point" color="0.48 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="21"/></group>
  <material name="22" model="unlit" diffuse="1.76 0.74 3.50"/>
  <group mobility="dynamic" position="-7.29 0.25 5.06"><orbit period="85"/>
    <light type="point" color="0.42 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="22"/></group>
  <material name="23" model="unlit" diffuse="1.57 0.74 3.50"/>
  <group mobility="dynamic" position="1.99 0.39 -8.83"><orbit period="-90"/>
    <light type="point" color="0.36 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="23"/></group>
  <material name="24" model="unlit" diffuse="1.38 0.74 3.50"/>
  <group mobility="dynamic" position="4.58 0.29 8.02"><orbit period="77"/>
    <light type="point" color="0.29 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="24"/></group>
  <material name="25" model="unlit" diffuse="1.20 0.74 3.50"/>
  <group mobility="dynamic" position="-8.96 0.31 -2.87"><orbit period="-111"/>
    <light type="point" color="0.23 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="25"/></group>
  <material name="26" model="unlit" diffuse="1.01 0.74 3.50"/>
  <group mobility="dynamic" position="8.70 0.20 -4.01"><orbit period="105"/>
    <light type="point" color="0.17 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="26"/></group>
  <material name="27" model="unlit" diffuse="0.83 0.74 3.50"/>
  <group mobility="dynamic" position="-3.77 0.36 8.99"><orbit period="-111"/>
    <light type="point" color="0.11 0.08 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="27"/></group>
  <material name="28" model="unlit" diffuse="0.74 0.83 3.50"/>
  <group mobility="dynamic" position="-3.35 0.35 -9.34"><orbit period="110"/>
    <light type="point" color="0.08 0.11 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="28"/></group>
  <material name="29" model="unlit" diffuse="0.74 1.00 3.50"/>
  <group mobility="dynamic" position="8.92 0.30 4.70"><orbit period="-99"/>
    <light type="point" color="0.08 0.17 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="29"/></group>
  <material name="30" model="unlit" diffuse="0.74 1.18 3.50"/>
  <group mobility="dynamic" position="-9.91 0.29 2.60"><orbit period="75"/>
    <light type="point" color="0.08 0.23 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="30"/></group>
  <material name="31" model="unlit" diffuse="0.74 1.35 3.50"/>
  <group mobility="dynamic" position="5.64 0.37 -8.75"><orbit period="-102"/>
    <light type="point" color="0.08 0.28 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="31"/></group>
  <material name="32" model="unlit" diffuse="0.74 1.53 3.50"/>
  <group mobility="dynamic" position="1.78 0.24 10.41"><orbit period="101"/>
    <light type="point" color="0.08 0.34 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="32"/></group>
  <material name="33" model="unlit" diffuse="0.74 1.70 3.50"/>
  <group mobility="dynamic" position="-8.46 0.30 -6.57"><orbit period="-94"/>
    <light type="point" color="0.08 0.40 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="33"/></group>
  <material name="34" model="unlit" diffuse="0.74 1.87 3.50"/>
  <group mobility="dynamic" position="10.83 0.27 -0.88"><orbit period="105"/>
    <light type="point" color="0.08 0.46 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="34"/></group>
  <material name="35" model="unlit" diffuse="0.74 2.03 3.50"/>
  <group mobility="dynamic" position="-7.49 0.32 8.08"><orbit period="-111"/>
    <light type="point" color="0.08 0.51 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="35"/></group>
  <material name="36" model="unlit" diffuse="0.74 2.20 3.50"/>
  <group mobility="dynamic" position="0.07 0.29 -11.17"><orbit period="80"/>
    <light type="point" color="0.08 0.57 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="36"/></group>
  <material name="37" model="unlit" diffuse="0.74 2.36 3.50"/>
  <group mobility="dynamic" position="7.59 0.25 8.39"><orbit period="-89"/>
    <light type="point" color="0.08 0.62 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="37"/></group>
  <material name="38" model="unlit" diffuse="0.74 2.53 3.50"/>
  <group mobility="dynamic" position="-11.41 0.32 -1.07"><orbit period="130"/>
    <light type="point" color="0.08 0.68 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="38"/></group>
  <material name="39" model="unlit" diffuse="0.74 2.69 3.50"/>
  <group mobility="dynamic" position="9.25 0.36 -7.00"><orbit period="-127"/>
    <light type="point" color="0.08 0.73 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="39"/></group>
  <material name="40" model="unlit" diffuse="0.74 2.85 3.50"/>
  <group mobility="dynamic" position="-2.12 0.36 11.55"><orbit period="97"/>
    <light type="point" color="0.08 0.78 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="40"/></group>
  <material name="41" model="unlit" diffuse="0.74 3.01 3.50"/>
  <group mobility="dynamic" position="-6.31 0.37 -10.06"><orbit period="-123"/>
    <light type="point" color="0.08 0.84 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="41"/></group>
  <material name="42" model="unlit" diffuse="0.74 3.17 3.50"/>
  <group mobility="dynamic" position="11.58 0.22 3.19"><orbit period="85"/>
    <light type="point" color="0.08 0.89 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="42"/></group>
  <material name="43" model="unlit" diffuse="0.74 3.33 3.50"/>
  <group mobility="dynamic" position="-10.82 0.20 5.53"><orbit period="-131"/>
    <light type="point" color="0.08 0.94 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="43"/></group>
  <material name="44" model="unlit" diffuse="0.74 3.48 3.50"/>
  <group mobility="dynamic" position="4.29 0.25 -11.51"><orbit period="93"/>
    <light type="point" color="0.08 0.99 1.00" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="44"/></group>
  <material name="45" model="unlit" diffuse="0.74 3.50 3.36"/>
  <group mobility="dynamic" position="4.66 0.32 11.51"><orbit period="-108"/>
    <light type="point" color="0.08 1.00 0.95" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="45"/></group>
  <material name="46" model="unlit" diffuse="0.74 3.50 3.21"/>
  <group mobility="dynamic" position="-11.33 0.21 -5.39"><orbit period="98"/>
    <light type="point" color="0.08 1.00 0.90" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="46"/></group>
  <material name="47" model="unlit" diffuse="0.74 3.50 3.05"/>
  <group mobility="dynamic" position="12.12 0.31 -3.72"><orbit period="-99"/>
    <light type="point" color="0.08 1.00 0.85" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="47"/></group>
  <material name="48" model="unlit" diffuse="0.74 3.50 2.90"/>
  <group mobility="dynamic" position="-6.50 0.25 11.04"><orbit period="135"/>
    <light type="point" color="0.08 1.00 0.80" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="48"/></group>
  <material name="49" model="unlit" diffuse="0.74 3.50 2.75"/>
  <group mobility="dynamic" position="-2.69 0.29 -12.65"><orbit period="-111"/>
    <light type="point" color="0.08 1.00 0.75" intensity="0.16" range="1"/>
    <object shape="sphere" segments="8" scale="0.07" material="49"/></group>
</scene>
