// Reads a DataTexture by index, and numbers the quads of QuadBatches.

uniform int firstQuad;

ivec2 texelOf(int index) { return ivec2(index & 16383, index >> 14); }
ivec2 texelOf(uint index) { return texelOf(int(index)); }

// A quad's corners are numbered as in a triangle strip.
int thisQuad() { return firstQuad + (gl_VertexID >> 2); }
int thisCorner() { return gl_VertexID & 3; }
