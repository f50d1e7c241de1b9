//VTK::System::Dec

uniform sampler2D light;

in vec2 texCoord;

//VTK::Output::Dec

void main() { gl_FragData[0] = texture(light, texCoord); }
