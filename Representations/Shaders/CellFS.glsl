//VTK::System::Dec

// Intersects the pixel's ray with the cell, and integrates the transfer function along that segment
// by pre-integration; see Core/Rendering/PreintegrationTable.h. The output is premultiplied.
// Core/Rendering/RayShader.cpp does the same on the processor.

uniform sampler2D table;  // The entries of a ShadingTable, each as two texels.
uniform vec4 tableLayout;  // Its rows per octave, its grid's first row and row count, and its step factor.
uniform float mostSteps;
uniform float stepsPerChange;
uniform sampler2D rayEnds;  // The depths at which rays start and end.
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
#ifdef COLOURED
uniform sampler2D colourTable;
uniform vec4 colourTableLayout;
flat in vec3 colour0;
flat in mat3 colourRises;
#endif
#ifdef SHADED
uniform vec4 material;  // Ambient, diffuse, specular and specular power.
uniform int lampCount;
uniform vec3 lampDirections[MAX_LAMPS];
uniform vec3 lampColours[MAX_LAMPS];
flat in vec3 gradient0;
flat in mat3 gradientRises;
#endif

//VTK::Output::Dec

const float kTiny = 1e-20;  // It stands in for a divisor of zero.
const float kThinDepth = 0.01;  // Below this optical depth, 1 - exp(-depth) loses too many digits.
const float kFullTurn = 6.2831853;

// These two are RowGrid's functions, without the use of a float's bits.
vec2 rowsAt(vec4 grid, vec2 positions) {
  vec2 sizes = 1.0 + abs(positions);
  vec2 octaves = floor(log2(sizes));
  return clamp(floor(sign(positions) * (octaves + (sizes * exp2(-octaves) - 1.0)) * grid.x) - grid.y, 0.0, grid.z - 1.0);
}

vec2 startsOf(vec4 grid, vec2 rows) {
  vec2 keys = (rows + grid.y) / grid.x;
  return sign(keys) * ((1.0 + fract(abs(keys))) * exp2(floor(abs(keys))) - 1.0);
}

vec4 rowOf(sampler2D entries, float row) { return texelFetch(entries, ivec2(2.0 * row + 1.0, 0), 0); }
vec4 integralBefore(sampler2D entries, float row) { return texelFetch(entries, ivec2(2.0 * row, 0), 0); }

// The mean of the rows between two positions, as with a RowSpan.
vec4 meanRow(sampler2D entries, vec4 grid, float from, float to) {
  vec2 ends = vec2(min(from, to), max(from, to));
  vec2 rows = rowsAt(grid, ends);
  vec2 whole = vec2(min(rows.x + 1.0, rows.y), rows.y);
  vec2 starts = startsOf(grid, whole);
  vec2 weights = max(vec2(starts.x - ends.x, ends.y - starts.y), vec2(1e-12, 0.0));
  vec4 between = integralBefore(entries, whole.y) - integralBefore(entries, whole.x);
  return (weights.x * rowOf(entries, rows.x) + weights.y * rowOf(entries, rows.y) + between) /
         (weights.x + weights.y + (starts.y - starts.x));
}

float rowsCrossed(vec4 grid, float from, float to) {
  vec2 rows = rowsAt(grid, vec2(from, to));
  return abs(rows.y - rows.x);
}

float largestPart(vec3 v) { return max(abs(v.x), max(abs(v.y), abs(v.z))); }

// `from` and `to` are the barycentric weights at the ends of a step.
vec4 coloured(vec4 light, vec3 from, vec3 to) {
#if defined(SHOW_PATCHES)
  // A colour wheel, kept away from black.
  light.rgb = light.a * (0.55 + 0.45 * cos(kFullTurn * (hue + vec3(0.0, 1.0, 2.0) / 3.0)));
#elif defined(DIRECT_COLOURS)
  light.rgb = light.a * (colour0 + colourRises * (0.5 * (from + to)));
#elif defined(COLOURED)
  light.rgb = light.a * meanRow(colourTable, colourTableLayout, (colour0 + colourRises * from).x, (colour0 + colourRises * to).x).rgb;
#endif
  return light;
}

// How much the colour or the unit normal changes between two places.
float changeBetween(vec3 from, vec3 to) {
  float change = 0.0;
#if defined(DIRECT_COLOURS)
  change = largestPart(colourRises * (to - from));
#elif defined(COLOURED)
  change = rowsCrossed(colourTableLayout, (colour0 + colourRises * from).x, (colour0 + colourRises * to).x) / colourTableLayout.z;
#endif
#ifdef SHADED
  float rise = largestPart(gradientRises * (to - from));
  float size = largestPart(gradient0 + gradientRises * (0.5 * (from + to)));
  change = max(change, rise > 0.0 ? rise / max(rise, size) : 0.0);
#endif
  return change;
}

#ifdef SHADED
vec4 lit(vec4 light, vec3 weights, vec3 toViewer) {
  vec3 gradient = gradient0 + gradientRises * weights;
  if (largestPart(gradient) < 1e-37) return light;
  vec3 normal = normalize(gradient / largestPart(gradient));
  vec3 mirrored = reflect(-toViewer, normal);
  vec3 diffuse = vec3(0.0);
  vec3 specular = vec3(0.0);
  for (int i = 0; i < lampCount; ++i) {
    diffuse += abs(dot(normal, lampDirections[i])) * lampColours[i];
    float cosine = dot(mirrored, lampDirections[i]);
    if (cosine > 0.0) specular += pow(cosine, material.w) * lampColours[i];
  }
  return vec4(light.rgb * (material.x + material.y * diffuse) + light.a * material.z * specular, light.a);
}
#endif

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
  vec3 place = weight + front * rate;
  vec3 stride = depth * rate;
  float value = anchor.w + dot(values, place);
  float rise = dot(values, stride);

#ifdef EXTREME_SIGN
  // The value is linear along the segment, so its extreme is at one end. The depth test keeps the
  // most extreme row of all cells.
  if (!(depth > 0.0)) discard;
  float at = EXTREME_SIGN * rise > 0.0 ? 1.0 : 0.0;
  float number = rowsAt(tableLayout, vec2(value + at * rise)).x;
  vec4 row = rowOf(table, number);
  gl_FragDepth = 0.5 - EXTREME_SIGN * 0.4 * number / tableLayout.z;
  gl_FragData[0] = coloured(row / max(1.0, row.a), place + at * stride, place + at * stride);
#else
  vec3 backwards = vec3(-(slope.xy * pixel + slope.zw), 1.0);
  float thickness = depth * length(backwards);

  // The table's integrals ignore that the front of a segment hides its back, so a dense segment
  // whose value varies is composited in steps.
  float byDensity = sqrt(thickness * rowsCrossed(tableLayout, value, value + rise) * tableLayout.w);
  float steps = clamp(ceil(max(byDensity, stepsPerChange * changeBetween(place, place + stride))), 1.0, mostSteps);
  rise /= steps;
  stride /= steps;
  thickness /= steps;
  vec4 light = vec4(0.0);
  do {
    vec4 row = coloured(meanRow(table, tableLayout, value, value + rise), place, place + stride);
#ifdef SHADED
    row = lit(row, place + 0.5 * stride, normalize(backwards));
#endif
    float opticalDepth = row.a * thickness;
    // The Taylor series keeps the thinnest cells from rounding to nothing.
    float opacity = opticalDepth < kThinDepth ? opticalDepth * (1.0 - 0.5 * opticalDepth) : 1.0 - exp(-opticalDepth);
    light += (1.0 - light.a) * opacity / max(row.a, kTiny) * row;
    value += rise;
    place += stride;
  } while (--steps > 0.0);
  gl_FragData[0] = depth > 0.0 ? light : vec4(0.0);
#endif
}
