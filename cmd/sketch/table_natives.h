// The reader of CSV and TSV, for a sketch's loadTable().
#pragma once

#include "cmd/sketch/engine/js.h"

// cmd/sketch/p5/data/delimited.js gives their types.
extern const struct js_function table_natives[];
