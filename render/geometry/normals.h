// Normals for meshes that come without them. p5.js's own way is declared in mesh.h.
#pragma once

#include "render/geometry/mesh.h"

// The unit vector along (b - a) x (c - a), at any scale; zero for a triangle with no area.
vec3s triangle_normal(vec3s a, vec3s b, vec3s c);
