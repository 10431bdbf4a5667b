<Scene>
  <BackgroundColor>51 51 102</BackgroundColor>
  <Cameras>
    <Camera id = "1">
      <Position>3 -3 3</Position>
      <Gaze>-1 1 -1</Gaze>
      <Up>0 0 1</Up>
      <NearPlane>-0.5 0.5 -0.25 0.25</NearPlane>
      <NearDistance>1</NearDistance>
      <ImageResolution>64 32</ImageResolution>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>25 25 25</AmbientLight>
    <PointLight><Position>0 0 4</Position><Intensity>2550 2550 1275</Intensity></PointLight>
  </Lights>
  <Materials>
    <Material id="1"><DiffuseReflectance>0.9 0.4 0.3</DiffuseReflectance></Material>
  </Materials>
  <Objects>
    <Mesh id="1">
      <Material>1</Material>
      <PivotPoint>1 0 0</PivotPoint>
      <RelativeRotation>0 0 45</RelativeRotation>
      <RelativeScaling>2 2 2</RelativeScaling>
      <Vertices>0 0 0  1 0 0  0 1 0</Vertices>
      <Faces>1 2 3</Faces>
    </Mesh>
  </Objects>
</Scene>
