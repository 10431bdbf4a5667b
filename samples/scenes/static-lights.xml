<!-- Two points, a sun and a spot. All are static, so they are baked into the shaders. -->
<scene version="1" ambient="0.02 0.025 0.04" tonemap="aces">
  <camera position="0 5.4 9.5" target="0 0.55 0.2" fov="30"/>
  <object src="parts/shapes.xml"/>
  <light name="amber" type="point" position="-4 1.3 0.8" color="1 0.4 0.12" intensity="3"/>
  <light name="azure" type="point" position="4.3 1.4 0.6" color="0.12 0.4 1" intensity="4"/>
  <light name="sun" type="directional" direction="1 -0.9 1.1" color="0.45 0.6 1" intensity="0.2" shadows="true"/>
  <light name="spot" type="spot" position="-3 8 5" direction="3.1 -7.6 -5" color="1 0.84 0.64"
         intensity="100" inner-angle="15" outer-angle="25" shadows="true" shadow-softness="2"/>
</scene>
