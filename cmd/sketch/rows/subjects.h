// The rows that only our own JavaScript calls. They are in no manual, and a scene has none of them.
#pragma once

#include "cmd/api/command.h"

// Ends with null.
extern const struct subject *const sketch_subjects[];
