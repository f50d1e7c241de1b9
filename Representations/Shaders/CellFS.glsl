//VTK::System::Dec

// Intersects the pixel's ray with the cell, and integrates the transfer function along that segment
// by pre-integration; see Core/Rendering/PreintegrationTable.h. The output is premultiplied.

uniform sampler2D sums;  // The prefix sums of the pre-integration table's rows.
uniform sampler2D rayEnds;      // The depths at which rays start and end.
uniform vec4 firstRow;
uniform vec4 lastRow;
uniform float rowCount;
uniform float densest;  // The largest extinction.
uniform vec2 halfSize;
uniform vec4 slope;  // A ray's sideways step per unit of depth is slope.xy * pixel + slope.zw.
uniform float perspective;

flat in vec4 anchor;
flat in vec4 corner1;
flat in vec4 corner2;
flat in vec4 corner3;
#ifdef SHOW_PATCHES
flat in float hue;
#endif

//VTK::Output::Dec

// A segment's colour is off by about its optical depth times the fraction of the table that it
// crosses, over the square of its steps. They keep that below one in kStepAccuracy.
const float kStepAccuracy = 24.0;
const float kMostSteps = 32.0;
const float kTiny = 1e-20;  // It stands in for a divisor of zero.
const float kThinDepth = 0.01;  // Below this optical depth, 1 - exp(-depth) loses too many digits.
const float kFullTurn = 6.2831853;

// The mean of the rows between two positions, with the first and last row repeated beyond the table.
vec4 meanRow(float from, float to) {
  vec2 ends = vec2(min(from, to), max(from, to));
  ivec2 rows = ivec2(clamp(ends, 0.0, rowCount - 1.0)) + ivec2(0, 1);
  float below = min(ends.y, 0.0) - min(ends.x, 0.0);
  float above = max(ends.y, rowCount) - max(ends.x, rowCount);
  vec4 sum = texelFetch(sums, ivec2(rows.y, 0), 0) - texelFetch(sums, ivec2(rows.x, 0), 0);
  return (sum + below * firstRow + above * lastRow) / (float(rows.y - rows.x) + below + above);
}

void main() {
  // The barycentric weights where the ray is at the anchor's depth, and their change per unit of
  // depth.
  vec2 pixel = gl_FragCoord.xy - halfSize;
  vec2 offset = pixel * mix(1.0, anchor.z, perspective) - anchor.xy;
  vec3 ray = vec3(pixel * perspective, 1.0);
  vec3 weight = vec3(dot(corner1.xy, offset), dot(corner2.xy, offset), dot(corner3.xy, offset));
  vec3 rate = vec3(dot(corner1.xyz, ray), dot(corner2.xyz, ray), dot(corner3.xyz, ray));
  vec4 rates = vec4(rate, -rate.x - rate.y - rate.z);
  // Avoid dividing by zero for a ray along a face. Adding a tiny number would not do, since
  // compilers may reorder the sum and lose it.
  rates = mix(rates, vec4(kTiny), equal(rates, vec4(0.0)));
  vec4 zeros = -vec4(weight, 1.0 - weight.x - weight.y - weight.z) / rates;

  bvec4 entering = greaterThan(rates, vec4(0.0));
  vec2 ends = texelFetch(rayEnds, ivec2(gl_FragCoord.xy), 0).rg - anchor.z;
  vec4 entries = mix(vec4(ends.x), zeros, entering);
  vec4 exits = mix(zeros, vec4(ends.y), entering);
  float front = max(max(entries.x, entries.y), max(entries.z, entries.w));
  float depth = max(0.0, min(min(exits.x, exits.y), min(exits.z, exits.w)) - front);

  vec3 values = vec3(corner1.w, corner2.w, corner3.w);
  float value = anchor.w + dot(values, weight + front * rate);
  float rise = dot(values, rate) * depth;
  float thickness = depth * length(vec3(slope.xy * pixel + slope.zw, 1.0));

  // The prefix sums ignore that the front of a segment hides its back, so a dense segment whose
  // value varies is composited in steps.
  float steps = clamp(ceil(sqrt(thickness * densest * abs(rise) * (kStepAccuracy / rowCount))), 1.0, kMostSteps);
  rise /= steps;
  thickness /= steps;
  vec4 light = vec4(0.0);
  do {
    vec4 row = meanRow(value, value + rise);
    float opticalDepth = row.a * thickness;
    // The Taylor series keeps the thinnest cells from rounding to nothing.
    float opacity = opticalDepth < kThinDepth ? opticalDepth * (1.0 - 0.5 * opticalDepth) : 1.0 - exp(-opticalDepth);
    light += (1.0 - light.a) * opacity / max(row.a, kTiny) * row;
    value += rise;
  } while (--steps > 0.0);

#ifdef SHOW_PATCHES
  // A colour wheel, kept away from black.
  light.rgb = light.a * (0.55 + 0.45 * cos(kFullTurn * (hue + vec3(0.0, 1.0, 2.0) / 3.0)));
#endif
  gl_FragData[0] = depth > 0.0 ? light : vec4(0.0);
}
