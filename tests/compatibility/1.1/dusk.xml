<!-- The kinds of sky and fog that scene.xml has no room for. -->
<scene version="2">
  <environment zenith="0 0 1" horizon="1 0.5 0" ground="0.25"/>
  <fog type="exponential" density="0.125"/>
  <object shape="box"/>
</scene>
