//VTK::System::Dec
//Tetrascope::Lighting
//Tetrascope::RankBox

// Widens a segment into a strip that faces the viewer and has the same width in pixels at any depth.

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

uniform float reach;  // Half the strip's width, in pixels.

in Joint {
  vec3 eye;
  vec3 tangent;
  float arcLength;
  vec3 colour;
} joints[];

out Ribbon {
  vec3 eye;
  vec3 side;
  float offset;  // The distance from the line, towards `side`.
  float arcLength;
  vec3 colour;
} ribbon;

const float kKinkCosine = 0.7;  // A line that turns by more than about 45 degrees has a kink.
const float kMostLift = 4.0;  // RibbonFS moves a fragment in depth by less than so many reaches.

void emitJoint(vec3 eye, vec3 tangent, float arcLength, vec3 colour, vec3 segment) {
  vec3 viewer = towardsViewer(eye);
  vec3 own = normalize(cross(viewer, segment));
  // Two segments use the same side vector where they meet, unless the line has a kink on the
  // screen.
  vec3 joined = cross(viewer, tangent);
  vec3 side = dot(joined, own) > kKinkCosine * length(joined) ? normalize(joined) : own;
  for (float way = -1.0; way <= 1.0; way += 2.0) {
    float offset = way * reach * pixelSize * clipW(eye);
    ribbon.eye = eye + offset * side;
    ribbon.side = side;
    ribbon.offset = offset;
    ribbon.arcLength = arcLength;
    ribbon.colour = colour;
    gl_Position = toClip * vec4(eye + offset * side, 1.0);
    EmitVertex();
  }
}

// How far from a joint RibbonFS may put a fragment: sideways, and along a slanting ray.
float spread(vec3 eye) {
  return reach * pixelSize * abs(clipW(eye)) * (1.0 + kMostLift / abs(towardsViewer(eye).z));
}

void main() {
  float margin = max(spread(joints[0].eye), spread(joints[1].eye));
  if (missesRankBox(joints[0].eye, joints[1].eye, margin)) return;
  vec3 segment = joints[1].eye - joints[0].eye;
  if (!(length(cross(towardsViewer(joints[0].eye), segment)) > 0.0)) return;
  emitJoint(joints[0].eye, joints[0].tangent, joints[0].arcLength, joints[0].colour, segment);
  emitJoint(joints[1].eye, joints[1].tangent, joints[1].arcLength, joints[1].colour, segment);
}
