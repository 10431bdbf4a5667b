<Scene>
  <BackgroundColor>0 0 51</BackgroundColor>
  <ShadowRayEpsilon>1e-3</ShadowRayEpsilon>
  <Cameras>
    <Camera id="1">
      <Position>0 0 5</Position>
      <Gaze>0 0 -1</Gaze>
      <Up>0 1 0</Up>
      <NearPlane>-1 1 -0.5 1.5 10</NearPlane>
      <NearDistance>2</NearDistance>
      <ImageResolution>48 48</ImageResolution>
      <ImageName>façade.png</ImageName>
      <Transformations>t1</Transformations>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>25 25 25</AmbientLight>
    <PointLight id="1"><Position>0 2 4</Position><Intensity>900 900 900</Intensity></PointLight>
    <DirectionalLight id="1"><Direction>1 -1 -1</Direction><Radiance>90 90 90</Radiance></DirectionalLight>
    <SpotLight id="1">
      <Position>0 0 3</Position>
      <Direction>0 0 -1</Direction>
      <Intensity>500 0 0</Intensity>
      <CoverageAngle>40</CoverageAngle>
      <FalloffAngle>20</FalloffAngle>
      <Transformations>r1</Transformations>
    </SpotLight>
  </Lights>
  <Materials>
    <Material id="1">
      <AmbientReflectance>1 1 1</AmbientReflectance>
      <DiffuseReflectance>0.5 0.5 1</DiffuseReflectance>
      <SpecularReflectance>1 1 1</SpecularReflectance>
      <PhongExponent>20</PhongExponent>
    </Material>
  </Materials>
  <Transformations>
    <Translation id="1">0.5 0 0</Translation>
    <Scaling id="1">2 1 -1</Scaling>
    <Rotation id="1">30 0 1 0</Rotation>
    <Composite id="1">1 0 0 0  0 1 0 1  0 0 1 0  0 0 0 1</Composite>
  </Transformations>
  <VertexData>
    -1 -1 0
    1 -1 0
    1 1 0
    -1 1 0.5
  </VertexData>
  <Objects>
    <Mesh id="1" shadingMode="smooth">
      <Material>1</Material>
      <Transformations>s1 r1 t1</Transformations>
      <Faces vertexOffset="1">0 1 2  0 2 3</Faces>
    </Mesh>
    <Mesh id="2"><Material>1</Material><Faces plyFile="/elsewhere/triangle.ply"/></Mesh>
    <MeshInstance id="3" baseMeshId="1"><Transformations>c1</Transformations></MeshInstance>
    <MeshInstance id="4" baseMeshId="3" resetTransform="true"><Material>1</Material></MeshInstance>
    <Triangle id="1"><Material>1</Material><Indices>1 2 4</Indices></Triangle>
    <Sphere id="1"><Material>1</Material><Center>3</Center><Radius>0.3</Radius></Sphere>
  </Objects>
</Scene>
