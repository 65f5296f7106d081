// `p5render devices`: lists the devices that can draw.
#pragma once

#include "raster/base/error.h"

// `wanted` is --device. The device that it picks is marked with a star; without one, this fails.
bool devices_print(const char *wanted, struct error *error);
