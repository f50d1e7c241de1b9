//VTK::System::Dec

// Fills a depth buffer with how far each pixel's ray still reaches, so that the early depth test
// skips the cells behind opaque geometry or opaque volume.

uniform sampler2D rayEnds;
uniform sampler2D light;
uniform float opaque;  // The least opacity that ends a ray.
uniform vec2 depthRange;  // The depth buffer holds x * depth + y, from 0.01 to 0.99.

in vec2 texCoord;

//VTK::Output::Dec

const float kRounding = 1e-4;

void main() {
  vec2 ends = texture(rayEnds, texCoord).rg;
  bool isDone = ends.x >= ends.y || texelFetch(light, ivec2(gl_FragCoord.xy), 0).a > opaque;
  gl_FragDepth = isDone ? 0.0 : clamp(depthRange.x * ends.y + depthRange.y, 0.01, 0.99) + kRounding;
}
