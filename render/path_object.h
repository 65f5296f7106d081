// A path that a program keeps, as the HTML canvas's Path2D. It is a resource (see resource.h).
#pragma once

#include "raster/paint/path2d.h"

struct path_object;
struct renderer;

struct path_object *path_object_create(struct renderer *renderer);
struct path2d *path_object_path(struct path_object *object);
