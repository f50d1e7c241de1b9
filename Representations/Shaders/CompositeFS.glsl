//VTK::System::Dec

uniform sampler2D light;

in vec2 texCoord;

//VTK::Output::Dec

void main() {
  gl_FragData[0] = texture(light, texCoord);
  // Ambient occlusion also binds buffers for positions and normals. Zeros stand for none.
  gl_FragData[1] = vec4(0.0);
  gl_FragData[2] = vec4(0.0);
}
