// What p5.Camera needs beyond the commands: its matrices, and access to a canvas's current camera.
#pragma once

#include "cmd/api/command.h"

extern const struct subject sketch_cameras_subject;
