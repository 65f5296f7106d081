// The one in data/ comes first.
void main() { gl_FragColor = vec4(1, 0, 0, 1); }
