//VTK::System::Dec
//VTK::Output::Dec

flat in vec3 shade;

void main() {
  gl_FragData[0] = vec4(shade, 1.0);
  // Ambient occlusion also binds buffers for positions and normals. Zeros stand for none.
  gl_FragData[1] = vec4(0.0);
  gl_FragData[2] = vec4(0.0);
}
