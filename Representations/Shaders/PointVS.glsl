//VTK::System::Dec
//Tetrascope::Lighting

in vec3 position;
in vec4 direction;  // w is 1 for a normal, -1 for a tangent, and 0 if there is neither.
in vec4 colour;
in float dice;  // A pseudo-random number from 0 to 1.

uniform float pointSize;
uniform float magnification;
uniform float allowedArea;  // What a point may cover on average, or -1 for no limit.
uniform float thinning;
uniform vec2 depths;  // The depths of the data's nearest and farthest corner.

flat out vec3 shade;

const float kMostThinned = 0.9;  // Even the farthest surface keeps some points.
const float kLeastDepthRange = 1e-6;  // Flat data that faces the viewer has none.
const vec4 kOutOfView = vec4(2.0, 2.0, 2.0, 1.0);

void main() {
  vec3 eye = (toEye * vec4(position, 1.0)).xyz;
  float far = clamp((-eye.z - depths.x) / max(depths.y - depths.x, kLeastDepthRange), 0.0, 1.0);
  float side = pointSize * pixelSize * clipW(eye) / length(toEye[0].xyz);
  float share = allowedArea < 0.0 ? 1.0 : min(1.0, allowedArea / (side * side));
  bool kept = dice >= 1.0 - share * (1.0 - kMostThinned * thinning * far);
  gl_Position = kept ? toClip * vec4(eye, 1.0) : kOutOfView;
  gl_PointSize = magnification * pointSize;

  vec3 viewer = towardsViewer(eye);
  if (direction.w > 0.5) {
    shade = litByNormal(colour.rgb, normalize(normalsToEye * direction.xyz), viewer);
  } else if (direction.w < -0.5) {
    shade = litByTangent(colour.rgb, normalize(mat3(toEye) * direction.xyz), viewer);
  } else {
    shade = colour.rgb;
  }
}
