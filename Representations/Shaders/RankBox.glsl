// The box of which this rank draws the picture. The ranks' boxes fill all space and never overlap.

uniform mat3 eyeToWorld;  // the box has the world's axes, but is measured from the eye
uniform vec3 boxLow;
uniform vec3 boxHigh;

bool inRankBox(vec3 eye) {
  vec3 place = eyeToWorld * eye;
  return all(greaterThanEqual(place, boxLow)) && all(lessThan(place, boxHigh));
}

// Whether all within `margin` of a segment lies beyond one side.
bool missesRankBox(vec3 from, vec3 to, float margin) {
  vec3 a = eyeToWorld * from;
  vec3 b = eyeToWorld * to;
  return any(lessThan(max(a, b) + margin, boxLow)) || any(greaterThan(min(a, b) - margin, boxHigh));
}
