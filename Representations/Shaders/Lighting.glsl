// The camera and a light beside it, for points and lines. Lengths are in diagonals of the data.

uniform mat4 toEye;
uniform mat3 normalsToEye;
uniform mat4 toClip;
uniform float pixelSize;  // at a clip w of 1
uniform vec4 material;    // ambient, diffuse, specular, specular power

const vec3 kLight = vec3(-0.36, 0.48, 0.8);
const float kFill = 0.25;  // what a side that is turned away still gets

vec3 towardsViewer(vec3 eye) { return toClip[2][3] == 0.0 ? vec3(0.0, 0.0, 1.0) : normalize(-eye); }

float clipW(vec3 eye) { return toClip[2][3] * eye.z + toClip[3][3]; }

vec3 lit(vec3 colour, float diffuse, float highlight) {
  return colour * (material.x + material.y * mix(kFill, 1.0, max(diffuse, 0.0))) +
         material.z * pow(max(highlight, 1e-6), material.w);
}

// Both sides of a surface look alike.
vec3 litByNormal(vec3 colour, vec3 normal, vec3 viewer) {
  if (dot(normal, viewer) < 0.0) normal = -normal;
  return lit(colour, dot(normal, kLight), dot(normal, normalize(kLight + viewer)));
}

// As the brightest side of a thin fibre.
vec3 litByTangent(vec3 colour, vec3 tangent, vec3 viewer) {
  return lit(colour, length(cross(tangent, kLight)),
             length(cross(tangent, normalize(kLight + viewer))));
}
