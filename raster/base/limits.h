// What an input may ask for. Each is far above what users bring, and going past one is an
// ERROR_LIMIT. docs/limits.md lists them.
#pragma once

enum {
    MEGABYTE = 1 << 20,

    MAX_SCENE_BYTES = 64 * MEGABYTE, // a generated scene of a million lines
    MAX_JSON_BYTES = 64 * MEGABYTE,
    MAX_SHADER_BYTES = 4 * MEGABYTE, // of one stage, with all that it includes
    MAX_FONT_BYTES = 128 * MEGABYTE, // the largest CJK collections
    MAX_IMAGE_BYTES = 256 * MEGABYTE,
    MAX_MODEL_BYTES = 1024 * MEGABYTE, // a binary STL of twenty million triangles
    MAX_JOB_BYTES = 4 * MEGABYTE,      // one line of a batch

    MAX_NESTING = 200,    // brackets and blocks inside one another; the parser recurses
    MAX_RECURSION = 1000, // calls inside one another; so does the evaluator
    MAX_LIST_LENGTH = 10 * 1000 * 1000,
    MAX_TEXT_BYTES = 16 * MEGABYTE,
    MAX_VALUE_BYTES = 1024 * MEGABYTE,   // all the lists and texts alive at once
    MAX_FRAME_STEPS = 200 * 1000 * 1000, // loop rounds and calls in one frame
    MAX_FRAMES = 10 * 1000 * 1000,       // two days at 60 frames a second

    MAX_CANVAS_SIDE = 30000,               // of a 2D canvas, in pixels; a square one takes 3.6 GB
    MAX_WEBGL_SIDE = 16384,                // what most devices allow
    MAX_MULTISAMPLED_PIXELS = 8192 * 8192, // in one piece; at 4 samples, this takes 2.3 GB
    MAX_VIDEO_SIDE = 16384,                // of movies and animations, as in x264
    MAX_VIDEO_PIXELS = 8192 * 8192,        // encoders hold dozens of frames
    MAX_IMAGE_PIXELS = 144 * 1024 * 1024,  // above A0 at 300 dpi
    MAX_FRAMEBUFFERS = 256,                // alive at once, graphics included
    MAX_VERTICES = 60 * 1000 * 1000,       // in one shape, geometry or model
    MAX_DETAIL = 4096,                     // steps along a curve or one way around a solid
    MAX_PUSH_DEPTH = 4096,                 // deeper than this is almost surely a missing pop()
    MAX_INCLUDE_DEPTH = 32,
};
