//VTK::System::Dec

in vec4 position;
in float side;

out float depth;
noperspective out float offMiddle;

void main() {
  depth = position.z;
  offMiddle = side;
  gl_Position = vec4(position.xy, 0.0, position.w);
}
