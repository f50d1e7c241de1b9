//VTK::System::Dec
//Tetrascope::Lighting

in vec3 position;

out vec3 ghostEye;

void main() {
  ghostEye = (toEye * vec4(position, 1.0)).xyz;
  gl_Position = toClip * vec4(ghostEye, 1.0);
}
