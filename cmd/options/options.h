// What the command line, or one line of a batch, asks for.
#pragma once

#include "raster/base/array.h"
#include "raster/base/error.h"

enum action_id {
    ACTION_RENDER,
    ACTION_BATCH,
    ACTION_JOIN,
    ACTION_INSPECT,
    ACTION_COMMANDS,
    ACTION_DEVICES,
    ACTION_COUNT,
};

struct string_list {
    const char **items;
    size_t count, capacity;
};

// Frames counted from 1, both ends included.
struct frame_range {
    int first, last;
};

struct size {
    int width, height;
};

struct shard {
    int index, count; // the index counts from 1
};

// For a flag whose value may be zero.
struct optional_number {
    bool is_given;
    double value;
};

// A file that was named for a flag, and then replaced by a later use of the same flag.
struct replaced_path {
    const char *flag, *path;
};

// Null or zero is "not given". It owns its lists, but none of the texts.
struct options {
    enum action_id action;
    struct string_list inputs;
    ARRAY(struct replaced_path) replaced_paths;

    const char *output, *format;
    const char *codec, *crf, *preset, *audio;
    struct string_list encoder_options;
    bool alpha;
    double dpi;
    const char *sheet;

    struct string_list settings; // each "name=value"
    struct size size;
    double scale, fps, duration;
    bool runs_to_end; // --duration end
    struct optional_number seed;
    int samples, motion_blur, edition;
    double shutter; // in degrees

    struct frame_range frames; // `last` is zero for "to the end"
    struct shard shard;
    bool resume, mixed;

    const char *check, *diff, *report;
    struct optional_number tolerance;
    bool update;
    // --check names a folder, for any number of inputs. In the job of each input, `check` and
    // `diff` then name the files of its last frame.
    bool checks_folder;

    const char *input_type;
    const char *date, *mouse, *events, *saves, *camera;
    int p5_version;

    const char *up, *background;
    bool print_scene, inspect;

    const char *root, *sandbox;
    const char *batch_root; // in a job, whose own root may be narrower
    double timeout;
    int max_memory; // in megabytes

    const char *device; // never null
    const char *generate;
    int jobs; // at once, in a batch, an edition or a folder check; otherwise zero
    bool watch, dry_run, stats, quiet, verbose, help, version;
};

// Refuses flags that contradict each other, or that lack the one they belong with.
bool options_check(const struct options *options, struct error *error);

// The copy has no replaced paths, as those are warned about once.
struct options options_copy(const struct options *options);
void options_free(struct options *options);

// Whether `path` is "-", which stands for standard input or output. Null is not.
bool is_standard_stream(const char *path);
