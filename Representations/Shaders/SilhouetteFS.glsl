//VTK::System::Dec

uniform sampler2D rayEnds;
uniform vec3 colour;
uniform float halfWidth;

in float depth;
noperspective in float offMiddle;

//VTK::Output::Dec

void main() {
  vec2 ends = texelFetch(rayEnds, ivec2(gl_FragCoord.xy), 0).rg;
  bool hidden = depth < ends.x || depth > ends.y;
  gl_FragData[0] = vec4(colour, 1.0) * (hidden ? 0.0 : clamp(halfWidth - abs(offMiddle), 0.0, 1.0));
}
