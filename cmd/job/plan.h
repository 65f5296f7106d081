// What the options leave to be worked out for a render: where it goes, and which frames.
#pragma once

#include "cmd/options/options.h"
#include "raster/write/format.h"

// The format that --format or the output's name picks. It is null if it depends on the frames.
bool plan_format(const struct options *options, const struct format **format, struct error *error);
// The format when neither picks one: PNG for a single frame, and MP4 otherwise.
const struct format *plan_default_format(const struct options *options, struct frame_range frames);

// Whether --sheet is all that is written.
bool plan_wants_only_sheet(const struct options *options);

// -o, or else the input's name in the current folder. Null if nothing is written. The caller frees
// it.
char *plan_output_name(const struct options *options, const struct format *format);

// The frames that --frames and --shard choose of `total_frames`.
bool plan_frames(const struct options *options, int total_frames, struct frame_range *frames,
                 struct error *error);
