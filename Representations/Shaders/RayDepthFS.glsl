//VTK::System::Dec

// Turns the depth buffer into depths in ray space.

uniform sampler2D depthBuffer;
uniform vec4 mapping;  // depth = (mapping.x * z + mapping.y) / (mapping.z * z + mapping.w)

in vec2 texCoord;

//VTK::Output::Dec

void main() {
  float z = texture(depthBuffer, texCoord).r;
  gl_FragData[0] = vec4(z < 1.0 ? (mapping.x * z + mapping.y) / (mapping.z * z + mapping.w) : 1e30);
}
