//VTK::System::Dec

// Covers a cell's outline with one or two triangles, and passes the cell's barycentric functions to
// the fragments. Coordinates are in ray space; see Core/Rendering/View.h.

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform samplerBuffer vertices;
uniform mat3 toRaySpace;
uniform vec3 rayOffset;
uniform vec2 halfSize;
uniform float perspective;
uniform float nearDepth;
uniform bool cellData;

flat in uvec4 cellCorners[];
flat in vec2 cellTag[];

// `anchor` is corner 0's position and value. Each other corner has the gradient of its barycentric
// weight, and its value minus corner 0's.
flat out vec4 anchor;
flat out vec4 corner1;
flat out vec4 corner2;
flat out vec4 corner3;
#ifdef SHOW_PATCHES
flat out float hue;
#endif

// The outline is widened by this many pixels. The rasterizer snaps vertices, and must not miss a
// ray that grazes a face.
const float kMargin = 1.0 / 64.0;

// A corner nearer than this fraction of the near plane's depth projects too far out to rasterize.
const float kNearestDepth = 0.1;

vec2 pixelOf(vec3 p) { return p.xy / mix(1.0, p.z, perspective); }

float area(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }

void order(inout vec3 a, inout vec3 b) {
  vec3 first = a.z >= b.z ? a : b;
  b = a.z >= b.z ? b : a;
  a = first;
}

void main() {
  vec4 v0 = texelFetch(vertices, int(cellCorners[0].x));
  vec4 v1 = texelFetch(vertices, int(cellCorners[0].y)) - v0;
  vec4 v2 = texelFetch(vertices, int(cellCorners[0].z)) - v0;
  vec4 v3 = texelFetch(vertices, int(cellCorners[0].w)) - v0;
  vec3 origin = toRaySpace * v0.xyz + rayOffset;
  vec3 a = toRaySpace * v1.xyz;
  vec3 b = toRaySpace * v2.xyz;
  vec3 c = toRaySpace * v3.xyz;
  float volume = dot(a, cross(b, c));
  if (volume == 0.0) return;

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
  order(p0, p1);
  order(p2, p3);
  order(p0, p2);
  order(p1, p3);
  order(p1, p2);
  bool firstInside = p1.z <= 0.0;
  bool lastInside = p2.z >= 0.0;
  vec2 strip[4] = vec2[4](firstInside ? p1.xy : p0.xy, p2.xy, lastInside && !firstInside ? p1.xy : p3.xy, p1.xy);
  int count = firstInside || lastInside ? 3 : 4;

  // A cell that reaches behind the eye has no outline, so it covers the whole image. There are only
  // ever a few.
  if (perspective > 0.0 && origin.z + min(min(0.0, a.z), min(b.z, c.z)) < kNearestDepth * nearDepth) {
    strip = vec2[4](-halfSize, vec2(halfSize.x, -halfSize.y), vec2(-halfSize.x, halfSize.y), halfSize);
    count = 4;
  }

  vec2 middle = (strip[0] + strip[1] + strip[2] + strip[3]) / 4.0;
  for (int i = 0; i < 4; ++i) {
    if (i == count) break;
    anchor = vec4(origin, cellData ? cellTag[0].x : v0.w);
    corner1 = vec4(cross(b, c) / volume, v1.w);
    corner2 = vec4(cross(c, a) / volume, v2.w);
    corner3 = vec4(cross(a, b) / volume, v3.w);
#ifdef SHOW_PATCHES
    hue = cellTag[0].y;
#endif
    gl_Position = vec4((strip[i] + kMargin * sign(strip[i] - middle)) / halfSize, 0.0, 1.0);
    EmitVertex();
  }
}
