//VTK::System::Dec
//Tetrascope::Lighting

in vec3 position;
in vec3 tangent;
in float arcLength;
in vec4 colour;

out Joint {
  vec3 eye;
  vec3 tangent;
  float arcLength;
  vec3 colour;
} joint;

void main() {
  joint.eye = (toEye * vec4(position, 1.0)).xyz;
  joint.tangent = mat3(toEye) * tangent;
  joint.arcLength = arcLength;
  joint.colour = colour.rgb;
}
