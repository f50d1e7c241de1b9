//VTK::System::Dec
//Tetrascope::Lighting

in vec3 position;

void main() { gl_Position = toClip * (toEye * vec4(position, 1.0)); }
