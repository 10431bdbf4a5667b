<!-- A thousand moving lights: twenty copies of an arm of fifty. Each has a short range, so a pixel
     pays only for the few that reach it. -->
<scene version="1" background="0.001 0.001 0.003" ambient="0.02 0.022 0.05" tonemap="aces">
  <camera position="0 10.5 16.5" target="0 -0.3 2" fov="38"/>
  <material name="floor" diffuse="0.5" specular="0.25" shininess="32"/>
  <object shape="cylinder" material="floor" position="0 -0.5 0" scale="28 1 28" segments="96"/>
  <object src="parts/arm.xml" rotation="0 0 0" scale="0.94 1 0.94"/>
  <object src="parts/arm.xml" rotation="0 18 0" scale="0.98 1 0.98"/>
  <object src="parts/arm.xml" rotation="0 36 0" scale="1.03 1 1.03"/>
  <object src="parts/arm.xml" rotation="0 54 0" scale="0.95 1 0.95"/>
  <object src="parts/arm.xml" rotation="0 72 0" scale="0.99 1 0.99"/>
  <object src="parts/arm.xml" rotation="0 90 0" scale="1.03 1 1.03"/>
  <object src="parts/arm.xml" rotation="0 108 0" scale="0.95 1 0.95"/>
  <object src="parts/arm.xml" rotation="0 126 0" scale="1 1 1"/>
  <object src="parts/arm.xml" rotation="0 144 0" scale="1.04 1 1.04"/>
  <object src="parts/arm.xml" rotation="0 162 0" scale="0.96 1 0.96"/>
  <object src="parts/arm.xml" rotation="0 180 0" scale="1 1 1"/>
  <object src="parts/arm.xml" rotation="0 198 0" scale="1.05 1 1.05"/>
  <object src="parts/arm.xml" rotation="0 216 0" scale="0.97 1 0.97"/>
  <object src="parts/arm.xml" rotation="0 234 0" scale="1.01 1 1.01"/>
  <object src="parts/arm.xml" rotation="0 252 0" scale="1.05 1 1.05"/>
  <object src="parts/arm.xml" rotation="0 270 0" scale="0.97 1 0.97"/>
  <object src="parts/arm.xml" rotation="0 288 0" scale="1.02 1 1.02"/>
  <object src="parts/arm.xml" rotation="0 306 0" scale="1.06 1 1.06"/>
  <object src="parts/arm.xml" rotation="0 324 0" scale="0.98 1 0.98"/>
  <object src="parts/arm.xml" rotation="0 342 0" scale="1.02 1 1.02"/>
</scene>
