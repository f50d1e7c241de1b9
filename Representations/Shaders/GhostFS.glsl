//VTK::System::Dec
//VTK::Output::Dec
//Tetrascope::RankBox

// VTK's passes for translucent geometry substitute their code for the tags.
//VTK::DepthPeeling::Dec

uniform vec4 ghostColour;

in vec3 ghostEye;

void main() {
  if (!inRankBox(ghostEye)) discard;
  //VTK::Depth::Impl
  //VTK::DepthPeeling::PreColor
  gl_FragData[0] = ghostColour;
  //VTK::DepthPeeling::Impl
}
