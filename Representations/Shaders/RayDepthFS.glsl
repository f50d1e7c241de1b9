//VTK::System::Dec

// Finds where each pixel's ray starts and ends, as depths in ray space: from the near plane to the
// opaque geometry, within the clip region, and between two layers of translucent surfaces.

uniform sampler2D depthBuffer;
uniform sampler2D frontLayer;
uniform sampler2D backLayer;
uniform bool hasFront;
uniform bool hasBack;
uniform vec4 viewport;  // The corner and the size of the image in the depth buffer.
uniform vec4 mapping;  // depth = (mapping.x * z + mapping.y) / (mapping.z * z + mapping.w)
uniform float nearDepth;
uniform float perspective;
uniform vec2 halfSize;
uniform vec4 sides[12];  // The planes of a rank's box and a clip box, in ray space, positive inside.
uniform int sideCount;

in vec2 texCoord;

//VTK::Output::Dec

const float kFarAway = 1e30;  // It is finite, so that differences of depths are numbers.

float depthAt(sampler2D depths, vec2 pixel) {
  float z = texelFetch(depths, ivec2(pixel), 0).r;
  return z < 1.0 ? (mapping.x * z + mapping.y) / (mapping.z * z + mapping.w) : kFarAway;
}

void main() {
  vec2 ends = vec2(nearDepth, depthAt(depthBuffer, viewport.xy + texCoord * viewport.zw));
  if (hasFront) ends.x = max(ends.x, depthAt(frontLayer, gl_FragCoord.xy));
  if (hasBack) ends.y = min(ends.y, depthAt(backLayer, gl_FragCoord.xy));
  vec2 pixel = gl_FragCoord.xy - halfSize;
  for (int i = 0; i < sideCount; ++i) {
    float sideways = dot(sides[i].xy, pixel);
    float height = sides[i].w + (1.0 - perspective) * sideways;
    float rate = sides[i].z + perspective * sideways;
    if (rate > 0.0) ends.x = max(ends.x, -height / rate);
    if (rate < 0.0) ends.y = min(ends.y, -height / rate);
    if (rate == 0.0 && height < 0.0) ends.y = -kFarAway;
  }
  gl_FragData[0] = vec4(clamp(ends, -kFarAway, kFarAway), 0.0, 1.0);
}
