// The box whose contents this rank draws. The ranks' boxes fill all space and never overlap.

uniform mat3 eyeToWorld;  // The box has the world's axes, but its origin is the eye.
uniform vec3 boxLow;
uniform vec3 boxHigh;

bool inRankBox(vec3 eye) {
  vec3 place = eyeToWorld * eye;
  return all(greaterThanEqual(place, boxLow)) && all(lessThan(place, boxHigh));
}

// Whether everything within `margin` of a segment lies beyond one side of the box.
bool missesRankBox(vec3 from, vec3 to, float margin) {
  vec3 a = eyeToWorld * from;
  vec3 b = eyeToWorld * to;
  return any(lessThan(max(a, b) + margin, boxLow)) || any(greaterThan(min(a, b) - margin, boxHigh));
}
