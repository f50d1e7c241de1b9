//VTK::System::Dec
//VTK::Output::Dec
//Tetrascope::Lighting
//Tetrascope::RankBox

// Paints a tube, its halo and the marks of the flow's direction on a strip. Sizes are in pixels.

const int kStippled = 2;
const int kArrows = 3;

const float kArrowAspect = 3.0;  // An arrow's length over its half width.
const float kMarkSpacing = 3.0;  // The least period of the marks, in lengths of one.
const float kRimSine = 0.9;  // A tube's normal stops short of the side, so that its rim is not black.
const float kBrightSum = 2.0;  // A colour whose channels add up to more is darkened in a gap.
const float kHaloSetBack = 3.0;  // In distances from the line. RibbonVS allows for it.
const float kFarthestDepth = 0.999999;  // The background is at 1.

uniform int halo;
uniform vec3 haloColour;
uniform float haloWidth;
uniform float radius;
uniform float arrowRadius;
uniform float phase;  // How far the marks have moved, in periods.

in Ribbon {
  vec3 eye;
  vec3 side;
  float offset;
  float arcLength;
  vec3 colour;
} ribbon;

// The distance in pixels downstream from the last mark. The period is a power of two in the data's
// units, between one and two times `least` pixels. So marks keep about their size at any depth, and
// their positions while the camera moves.
float pastMark(float least, float pixel) {
  float period = exp2(ceil(log2(least * pixel)));
  return fract(ribbon.arcLength / period - phase) * period / pixel;
}

void main() {
  float pixel = pixelSize * clipW(ribbon.eye);
  float across = abs(ribbon.offset) / pixel;
  float bulge = radius;  // The half width of the tube or arrow here.
  float outside = across - radius;  // The distance from the tube or arrow.
  vec3 colour = ribbon.colour;
  bool inGap = false;

  if (halo == kArrows) {
    float arrowLength = kArrowAspect * arrowRadius;
    float along = pastMark(kMarkSpacing * arrowLength, pixel) - haloWidth;
    float arrow = arrowRadius * (1.0 - along / arrowLength);
    outside = min(outside, max(-along, across - arrow));
    if (along >= 0.0) bulge = max(bulge, arrow);
  } else if (halo == kStippled) {
    float gap = 2.0 * (radius + haloWidth);
    inGap = pastMark(kMarkSpacing * gap, pixel) < gap;
  }
  if (outside > (inGap ? 0.0 : haloWidth)) discard;

  float lift;
  if (outside <= 0.0) {
    vec3 viewer = towardsViewer(ribbon.eye);
    float sine = kRimSine * ribbon.offset / (pixel * bulge);
    float cosine = sqrt(1.0 - sine * sine);
    colour = litByNormal(colour, sine * normalize(ribbon.side) + cosine * viewer, viewer);
    // The halo's gaps alone would not show against a background of its own colour.
    if (inGap) colour = mix(colour, vec3(dot(colour, vec3(1.0)) < kBrightSum), 0.5);
    lift = cosine * bulge;
  } else {
    // A halo is set back in depth, so it hides the lines far behind it but not those that run
    // beside it.
    colour = haloColour;
    lift = -kHaloSetBack * (radius + outside);
  }
  vec3 lifted = ribbon.eye + vec3(0.0, 0.0, lift * pixel);
  // Test the point on this pixel's ray, since the ranks' images are blended in the order along it.
  if (!inRankBox(vec3(lifted.xy * clipW(lifted) / clipW(ribbon.eye), lifted.z))) discard;
  vec4 clip = toClip * vec4(lifted, 1.0);
  gl_FragDepth = clamp(0.5 + 0.5 * clip.z / clip.w, 0.0, kFarthestDepth);
  gl_FragData[0] = vec4(colour, 1.0);
  // Ambient occlusion also binds buffers for positions and normals. Zeros stand for none.
  gl_FragData[1] = vec4(0.0);
  gl_FragData[2] = vec4(0.0);
}
