//VTK::System::Dec

// Each cell arrives as one point; the geometry shader does the work.

in uvec4 corners;
in vec2 tag;

flat out uvec4 cellCorners;
flat out vec2 cellTag;

void main() {
  cellCorners = corners;
  cellTag = tag;
}
