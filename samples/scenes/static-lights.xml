<!-- Two points, a sun and a spot. All are static, so they are baked into the shaders. -->
<scene version="1" ambient="0.02 0.025 0.04" tonemap="aces">
  <camera position="0 4.2 9.5" target="0 0.75 0" fov="30"/>
  <object src="parts/shapes.xml"/>
  <light name="amber" type="point" position="-4 1.6 2" color="1 0.5 0.2" intensity="4"/>
  <light name="azure" type="point" position="4.2 1.8 1.2" color="0.2 0.5 1" intensity="5"/>
  <light name="sun" type="directional" direction="1 -0.9 1.1" color="0.6 0.72 1" intensity="0.2" shadows="true"/>
  <light name="spot" type="spot" position="-3 8 5" direction="3.1 -7.6 -5" color="1 0.9 0.76"
         intensity="110" inner-angle="15" outer-angle="25" shadows="true" shadow-softness="2"/>
</scene>
