// The camera and a light beside it, for points and lines. Lengths are fractions of the data's
// bounding-box diagonal.

uniform mat4 toEye;
uniform mat3 normalsToEye;
uniform mat4 toClip;
uniform float pixelSize;  // The length of one of the view's pixels where the clip w is 1.
uniform vec4 material;  // Ambient, diffuse, specular and specular power.

const vec3 kLight = vec3(-0.36, 0.48, 0.8);  // Towards the light, above the viewer and to the left.
const float kLeastHighlight = 1e-6;  // A power of zero is undefined.
const float kFill = 0.25;  // The diffuse light on a side that faces away.

vec3 towardsViewer(vec3 eye) { return toClip[2][3] == 0.0 ? vec3(0.0, 0.0, 1.0) : normalize(-eye); }

float clipW(vec3 eye) { return toClip[2][3] * eye.z + toClip[3][3]; }

vec3 lit(vec3 colour, float diffuse, float highlight) {
  return colour * (material.x + material.y * mix(kFill, 1.0, max(diffuse, 0.0))) +
         material.z * pow(max(highlight, kLeastHighlight), material.w);
}

// Two-sided Blinn-Phong lighting.
vec3 litByNormal(vec3 colour, vec3 normal, vec3 viewer) {
  if (dot(normal, viewer) < 0.0) normal = -normal;
  return lit(colour, dot(normal, kLight), dot(normal, normalize(kLight + viewer)));
}

// Lights a line as the brightest side of a thin fibre along it.
vec3 litByTangent(vec3 colour, vec3 tangent, vec3 viewer) {
  return lit(colour, length(cross(tangent, kLight)),
             length(cross(tangent, normalize(kLight + viewer))));
}
