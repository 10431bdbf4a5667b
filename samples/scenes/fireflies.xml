<!-- A thousand moving lights: twenty copies of an arm of fifty. Each has a short range, so a pixel
     pays only for the few that reach it. -->
<scene version="1" background="0.002 0.002 0.006" ambient="0.008 0.009 0.02" tonemap="aces">
  <camera position="0 7.5 15" target="0 -0.3 2" fov="38"/>
  <material name="floor" diffuse="0.5" specular="0.25" shininess="32"/>
  <material name="stone" diffuse="0.75" specular="0.6" shininess="64"/>
  <object shape="cylinder" material="floor" position="0 -0.5 0" scale="28 1 28" segments="96"/>
  <object shape="sphere" material="stone" position="0 0.3 0" scale="3.6" segments="96"/>
  <object src="parts/arm.xml" rotation="0 0 0" scale="0.94 1 0.94"/>
  <object src="parts/arm.xml" rotation="0 137.5 0" scale="0.98 1 0.98"/>
  <object src="parts/arm.xml" rotation="0 275 0" scale="1.03 1 1.03"/>
  <object src="parts/arm.xml" rotation="0 52.5 0" scale="0.95 1 0.95"/>
  <object src="parts/arm.xml" rotation="0 190 0" scale="0.99 1 0.99"/>
  <object src="parts/arm.xml" rotation="0 327.5 0" scale="1.03 1 1.03"/>
  <object src="parts/arm.xml" rotation="0 105 0" scale="0.95 1 0.95"/>
  <object src="parts/arm.xml" rotation="0 242.5 0" scale="1 1 1"/>
  <object src="parts/arm.xml" rotation="0 20 0" scale="1.04 1 1.04"/>
  <object src="parts/arm.xml" rotation="0 157.5 0" scale="0.96 1 0.96"/>
  <object src="parts/arm.xml" rotation="0 295 0" scale="1 1 1"/>
  <object src="parts/arm.xml" rotation="0 72.5 0" scale="1.05 1 1.05"/>
  <object src="parts/arm.xml" rotation="0 210 0" scale="0.97 1 0.97"/>
  <object src="parts/arm.xml" rotation="0 347.5 0" scale="1.01 1 1.01"/>
  <object src="parts/arm.xml" rotation="0 125 0" scale="1.05 1 1.05"/>
  <object src="parts/arm.xml" rotation="0 262.5 0" scale="0.97 1 0.97"/>
  <object src="parts/arm.xml" rotation="0 40 0" scale="1.02 1 1.02"/>
  <object src="parts/arm.xml" rotation="0 177.5 0" scale="1.06 1 1.06"/>
  <object src="parts/arm.xml" rotation="0 315 0" scale="0.98 1 0.98"/>
  <object src="parts/arm.xml" rotation="0 92.5 0" scale="1.02 1 1.02"/>
</scene>
