//VTK::System::Dec

// Makes one of two layers that stand for all the surfaces behind the peeled ones. The two have the
// same total optical depth as those, and the same mean and variance of its place along the ray.

uniform sampler2D sums;     // The colours times the optical depths, and those.
uniform sampler2D moments;  // The optical depths times the distances behind `lastLayer`, and their squares.
uniform sampler2D lastLayer;
uniform sampler2D opaqueDepths;
uniform vec4 viewport;  // The corner and the size of the image in `opaqueDepths`.
uniform float side;     // -1 for the nearer layer, and 1 for the farther.

in vec2 texCoord;

//VTK::Output::Dec

const float kFarthest = 0.9999999;  // A depth of 1 stands for no surface.

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 sum = texelFetch(sums, pixel, 0);
  if (sum.a <= 0.0) discard;
  vec2 means = texelFetch(moments, pixel, 0).rg / sum.a;
  float behind = max(0.0, means.x + side * sqrt(max(0.0, means.y - means.x * means.x)));
  float opaque = texelFetch(opaqueDepths, ivec2(viewport.xy + texCoord * viewport.zw), 0).r;
  gl_FragDepth = min(texelFetch(lastLayer, pixel, 0).r + behind, min(opaque, kFarthest));
  gl_FragData[0] = sum / sum.a * (1.0 - exp(-0.5 * sum.a));
}
