//VTK::System::Dec
//Tetrascope::VertexPulling

// Covers a cell's outline with one quad, and passes the cell's barycentric functions to
// the fragments. Coordinates are in ray space; see Core/Rendering/View.h.

uniform usampler2D order;  // For each quad, its cell.
uniform usampler2D cells;
uniform sampler2D positions;  // The fourth component is the patch's hue.
uniform sampler2D values;
uniform mat3 toRaySpace;
uniform vec3 rayOffset;
uniform vec2 halfSize;
uniform float perspective;
uniform float nearDepth;
uniform bool cellData;
uniform float margin;  // The outline is widened by so many pixels.
uniform vec2 depthRange;  // See OccluderFS.glsl.

// `anchor` is corner 0's position and value. Each other corner has the gradient of its barycentric
// weight, and its value minus corner 0's.
flat out vec4 anchor;
flat out vec4 corner1;
flat out vec4 corner2;
flat out vec4 corner3;
#ifdef SHOW_PATCHES
flat out float hue;
#endif

// Each of these two has corner 0's vector, and as a matrix the others' differences from it.
#ifdef COLOURED
uniform sampler2D colours;
uniform bool cellColours;
flat out vec3 colour0;
flat out mat3 colourRises;
#endif
#ifdef SHADED
uniform sampler2D gradients;
uniform mat3 gradientsToEye;
flat out vec3 gradient0;
flat out mat3 gradientRises;
#endif

// A corner nearer than this fraction of the near plane's depth projects too far out to rasterize.
const float kNearestDepth = 0.1;

vec2 pixelOf(vec3 p) { return p.xy / mix(1.0, p.z, perspective); }

float area(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }

void sortPair(inout vec3 a, inout vec3 b) {
  vec3 first = a.z >= b.z ? a : b;
  b = a.z >= b.z ? b : a;
  a = first;
}

vec4 vertexAt(uint index) {
  return vec4(texelFetch(positions, texelOf(index), 0).xyz, cellData ? 0.0 : texelFetch(values, texelOf(index), 0).r);
}

mat3 risesOf(sampler2D vectors, uvec4 corners, out vec3 first) {
  first = texelFetch(vectors, texelOf(corners.x), 0).rgb;
  return mat3(texelFetch(vectors, texelOf(corners.y), 0).rgb - first, texelFetch(vectors, texelOf(corners.z), 0).rgb - first,
              texelFetch(vectors, texelOf(corners.w), 0).rgb - first);
}

void main() {
  uint number = texelFetch(order, texelOf(thisQuad()), 0).r;
  ivec2 cell = texelOf(number);
  uvec4 corners = texelFetch(cells, cell, 0);
  vec4 v0 = vertexAt(corners.x);
  vec4 v1 = vertexAt(corners.y) - v0;
  vec4 v2 = vertexAt(corners.z) - v0;
  vec4 v3 = vertexAt(corners.w) - v0;
  vec3 origin = toRaySpace * v0.xyz + rayOffset;
  vec3 a = toRaySpace * v1.xyz;
  vec3 b = toRaySpace * v2.xyz;
  vec3 c = toRaySpace * v3.xyz;
  float volume = dot(a, cross(b, c));

  // Each corner's pixel, with the signed projected area of the opposite face as z. A corner whose
  // sign is unique lies inside the outline; otherwise corners of like sign lie diagonally across
  // it.
  vec3 p0 = vec3(pixelOf(origin), 0.0);
  vec3 p1 = vec3(pixelOf(origin + a), 0.0);
  vec3 p2 = vec3(pixelOf(origin + b), 0.0);
  vec3 p3 = vec3(pixelOf(origin + c), 0.0);
  p1.z = area(p2.xy - p0.xy, p3.xy - p0.xy);
  p2.z = area(p3.xy - p0.xy, p1.xy - p0.xy);
  p3.z = area(p1.xy - p0.xy, p2.xy - p0.xy);
  p0.z = -p1.z - p2.z - p3.z;
  sortPair(p0, p1);
  sortPair(p2, p3);
  sortPair(p0, p2);
  sortPair(p1, p3);
  sortPair(p1, p2);
  bool firstInside = p1.z <= 0.0;
  bool lastInside = p2.z >= 0.0;
  vec2 strip[4] = vec2[4](firstInside ? p1.xy : p0.xy, p2.xy, lastInside && !firstInside ? p1.xy : p3.xy, p1.xy);
  vec2 middle = (strip[0] + strip[1] + strip[2] + strip[3]) / 4.0;
  // A triangular outline repeats its last corner.
  int corner = firstInside || lastInside ? min(thisCorner(), 2) : thisCorner();
  vec2 pixel = strip[corner] + margin * sign(strip[corner] - middle);

  // A cell that reaches behind the eye has no outline, so it covers the whole image. There are only
  // ever a few.
  float nearest = origin.z + min(min(0.0, a.z), min(b.z, c.z));
  if (perspective > 0.0 && nearest < kNearestDepth * nearDepth)
    pixel = halfSize * vec2(thisCorner() % 2 * 2 - 1, thisCorner() / 2 * 2 - 1);

  anchor = vec4(origin, cellData ? texelFetch(values, cell, 0).r : v0.w);
  corner1 = vec4(cross(b, c) / volume, v1.w);
  corner2 = vec4(cross(c, a) / volume, v2.w);
  corner3 = vec4(cross(a, b) / volume, v3.w);
#ifdef SHOW_PATCHES
  hue = texelFetch(positions, texelOf(corners.x), 0).w;
#endif
#ifdef COLOURED
  colourRises = risesOf(colours, cellColours ? uvec4(number) : corners, colour0);
#endif
#ifdef SHADED
  vec3 inModel;
  gradientRises = gradientsToEye * risesOf(gradients, corners, inModel);
  gradient0 = gradientsToEye * inModel;
#endif
  float depth = clamp(depthRange.x * nearest + depthRange.y, 0.01, 0.99);
  gl_Position = volume != 0.0 ? vec4(pixel / halfSize, 2.0 * depth - 1.0, 1.0) : vec4(0.0, 0.0, 0.0, 1.0);
}
