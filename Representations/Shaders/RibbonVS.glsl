//VTK::System::Dec
//Tetrascope::Lighting
//Tetrascope::RankBox
//Tetrascope::VertexPulling

// Widens a segment into a strip that faces the viewer and has the same width in pixels at any depth.

uniform usampler2D segments;  // For each quad, the first of its two joints.
uniform sampler2D joints;  // The position, and the arc length.
uniform sampler2D tangents;
uniform sampler2D colours;
uniform float reach;  // Half the strip's width, in pixels.

out Ribbon {
  vec3 eye;
  vec3 side;
  float offset;  // The distance from the line, towards `side`.
  float arcLength;
  vec3 colour;
} ribbon;

const float kKinkCosine = 0.7;  // A line that turns by more than about 45 degrees has a kink.
const float kMostLift = 4.0;  // RibbonFS moves a fragment in depth by less than so many reaches.

// How far from a joint RibbonFS may put a fragment: sideways, and along a slanting ray.
float spread(vec3 eye) {
  return reach * pixelSize * abs(clipW(eye)) * (1.0 + kMostLift / abs(towardsViewer(eye).z));
}

void main() {
  int first = int(texelFetch(segments, texelOf(thisQuad()), 0).r);
  vec4 from = texelFetch(joints, texelOf(first), 0);
  vec4 to = texelFetch(joints, texelOf(first + 1), 0);
  from.xyz = (toEye * vec4(from.xyz, 1.0)).xyz;
  to.xyz = (toEye * vec4(to.xyz, 1.0)).xyz;
  vec3 segment = to.xyz - from.xyz;
  bool isLeftOut = missesRankBox(from.xyz, to.xyz, max(spread(from.xyz), spread(to.xyz))) ||
                   !(length(cross(towardsViewer(from.xyz), segment)) > 0.0);

  ivec2 joint = texelOf(first + thisCorner() / 2);
  vec4 at = thisCorner() < 2 ? from : to;
  vec3 viewer = towardsViewer(at.xyz);
  vec3 own = normalize(cross(viewer, segment));
  // Two segments use the same side vector where they meet, unless the line has a kink on the
  // screen.
  vec3 joined = cross(viewer, mat3(toEye) * texelFetch(tangents, joint, 0).xyz);
  vec3 side = dot(joined, own) > kKinkCosine * length(joined) ? normalize(joined) : own;
  float offset = float(thisCorner() % 2 * 2 - 1) * reach * pixelSize * clipW(at.xyz);
  ribbon.eye = at.xyz + offset * side;
  ribbon.side = side;
  ribbon.offset = offset;
  ribbon.arcLength = at.w;
  ribbon.colour = texelFetch(colours, joint, 0).rgb;
  gl_Position = isLeftOut ? vec4(0.0, 0.0, 0.0, 1.0) : toClip * vec4(at.xyz + offset * side, 1.0);
}
