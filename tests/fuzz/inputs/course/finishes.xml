<Scene>
  <Cameras>
    <Camera id="1" type="lookAt" handedness="left">
      <Position>1 1 3</Position>
      <GazePoint>0 0 0</GazePoint>
      <FovY>45</FovY>
      <ApertureSize>0.1</ApertureSize>
      <Tonemap><TMO>Photographic</TMO></Tonemap>
    </Camera>
  </Cameras>
  <Lights>
    <AreaLight id="1"><Position>0 2 2</Position><Normal>0 -1 0</Normal><Size>2</Size><Radiance>90 90 90</Radiance></AreaLight>
    <SphericalDirectionalLight id="1"><ImageId>1</ImageId></SphericalDirectionalLight>
  </Lights>
  <BRDFs>
    <OriginalPhong id="1"><Exponent>50</Exponent></OriginalPhong>
    <ModifiedBlinnPhong id="2" normalized="true"><Exponent>9</Exponent></ModifiedBlinnPhong>
  </BRDFs>
  <Materials>
    <Material id="1" BRDF="1" degamma="true"><DiffuseReflectance>0.5 0.5 0.5</DiffuseReflectance></Material>
    <Material id="2" BRDF="2" type="mirror"><MirrorReflectance>1 1 1</MirrorReflectance></Material>
    <Material id="3" type="dielectric"><RefractionIndex>1.5</RefractionIndex></Material>
  </Materials>
  <Textures>
    <Images><Image id="1">textures/tile.png</Image></Images>
    <TextureMap id="1" type="image">
      <ImageId>1</ImageId>
      <DecalMode>blend_kd</DecalMode>
      <Interpolation>nearest</Interpolation>
      <Normalizer>128</Normalizer>
    </TextureMap>
    <TextureMap id="2" type="image"><ImageId>1</ImageId><DecalMode>replace_normal</DecalMode></TextureMap>
    <TextureMap id="3" type="image"><ImageId>1</ImageId><DecalMode>bump_normal</DecalMode><BumpFactor>3</BumpFactor></TextureMap>
    <TextureMap id="4" type="image"><ImageId>1</ImageId><DecalMode>replace_all</DecalMode></TextureMap>
    <TextureMap id="5" type="perlin"><DecalMode>replace_ks</DecalMode></TextureMap>
  </Textures>
  <VertexData>0 0 0  1 0 0  0 1 0</VertexData>
  <TexCoordData>0 0  0 1  1 1  0 0</TexCoordData>
  <Objects>
    <Mesh id="1"><Material>1</Material><Textures>1 2</Textures><Faces textureOffset="1">1 2 3</Faces></Mesh>
    <Triangle id="1"><Material>2</Material><Textures>3 4 5</Textures><MotionBlur>0 1 0</MotionBlur><Indices>3 2 1</Indices></Triangle>
    <LightMesh id="2"><Material>3</Material><Radiance>9 9 9</Radiance><Faces>1 2 3</Faces></LightMesh>
  </Objects>
</Scene>
