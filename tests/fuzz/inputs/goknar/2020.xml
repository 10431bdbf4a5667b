<Scene>
  <Cameras>
    <Camera id="0"><Position>0 -5 1</Position><GazePoint>0 0 0</GazePoint><FovY>45</FovY></Camera>
    <Camera id="1">
      <Projection>Orthographic</Projection>
      <Position>0 0 5</Position>
      <Gaze>0 0 -1</Gaze>
      <Up>0 1 0</Up>
      <NearPlane>-2 2 -1 1</NearPlane>
      <FarDistance>100</FarDistance>
      <ImageResolution>64 32</ImageResolution>
    </Camera>
  </Cameras>
  <Lights>
    <DirectionalLight>
      <Direction>1 0.8 -1</Direction>
      <Color>1 0.9 0.8</Color>
      <Intensity>0.5</Intensity>
      <IsCastingShadow>1</IsCastingShadow>
    </DirectionalLight>
    <SpotLight id="1">
      <Position>0 0 4</Position>
      <Direction>0 0 -1</Direction>
      <Color>1 1 1</Color>
      <Intensity>20</Intensity>
      <CoverageAngle>10</CoverageAngle>
      <FalloffAngle>8</FalloffAngle>
    </SpotLight>
  </Lights>
  <Textures>
    <Texture><Name>façade</Name><Path>./tile.png</Path><Wrapping>ClampToEdge</Wrapping></Texture>
  </Textures>
  <Shaders><Shader id="0"><Type>SelfContained</Type></Shader></Shaders>
  <Materials>
    <Material id="0">
      <Shader id="0"/>
      <Texture id="0"/>
      <ShadingModel>TwoSided</ShadingModel>
      <BlendModel>Masked</BlendModel>
      <AmbientReflectance>1 1 1</AmbientReflectance>
      <SpecularReflectance>0.5 0.5 0.5</SpecularReflectance>
      <PhongExponent>250</PhongExponent>
    </Material>
  </Materials>
  <Meshes>
    <Mesh id="0"><Name>leaf</Name><Material>0</Material><PLYPath>triangle.ply</PLYPath></Mesh>
    <Mesh id="0">
      <Material>0</Material>
      <Vertices>0 0 0  1 0 0  0 1 0</Vertices>
      <Normals>0 0 1  0 0 1  0 0 1</Normals>
      <UVs>0 0  1 0  0 1</UVs>
      <Faces>0 1 2</Faces>
    </Mesh>
  </Meshes>
  <Objects>
    <MeshObject><WorldPosition>-1 0 0</WorldPosition><Mesh>0</Mesh></MeshObject>
    <StaticMeshObject>
      <RelativePosition>0 0.5 0</RelativePosition>
      <WorldRotation>10 20 30</WorldRotation>
      <WorldScaling>1 2 1</WorldScaling>
      <Mesh>1</Mesh>
    </StaticMeshObject>
  </Objects>
</Scene>
