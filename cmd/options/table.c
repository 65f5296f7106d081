#include "cmd/options/table.h"

#include <stdint.h>
#include <string.h>

#include "cmd/base/suggest.h"

#define FIELD(name) .offset = offsetof(struct options, name)

enum { IN_EVERY_JOB = IN_RENDER | IN_BATCH | IN_JOB };

const struct action actions[ACTION_COUNT] = {
    [ACTION_RENDER] = { NULL, "INPUT [-o OUTPUT]", "Render a sketch, scene, shader or model", 1,
                        1 },
    [ACTION_BATCH] = { "batch", "JOBS",
                       "Run many jobs, one a line, such as {\"input\": \"a.stl\", \"output\": "
                       "\"a.png\"}",
                       1, 1 },
    [ACTION_JOIN] = { "join", "PART... -o OUTPUT", "Join shards without encoding again", 1,
                      SIZE_MAX },
    [ACTION_INSPECT] = { "inspect", "MODEL | [VERT] FRAG",
                         "Describe a model as JSON, or a shader's inputs", 1, 2 },
    [ACTION_COMMANDS] = { "commands", "[NAME]", "List the scene commands, or explain one", 0, 1 },
    [ACTION_DEVICES] = { "devices", "", "List the devices that can draw", 0, 0 },
};

const struct flag flags[] = {
    { "output", "FILE", FLAG_PATH, FIELD(output), .is_common = true, .letter = 'o',
      .heading = "Formats", .where = IN_RENDER | IN_JOB | IN_JOIN,
      .about = "Where to write: the ending picks the format, frames/%04d.png makes a sequence, and "
               "- is standard output" },
    { "format", "F", FLAG_TEXT, FIELD(format), .where = IN_EVERY_JOB | IN_JOIN | IN_COMMANDS,
      .choices = "png jpg webp svg pdf mp4 mov mkv webm gif apng y4m raw null",
      .about =
          "png, jpg, webp, svg, pdf, mp4, mov, mkv, webm, gif, apng, y4m, raw (RGBA) or null" },
    { "codec", "C", FLAG_TEXT, FIELD(codec), .choices = "h264 h265 vp9 av1 prores ffv1",
      .about = "h264, h265, vp9, av1, prores, ffv1 or another of libavcodec's" },
    { "crf", "N", FLAG_NUMERAL, FIELD(crf), .max = 63,
      .about = "Video quality; lower is better (18 for H.264)" },
    { "preset", "P", FLAG_TEXT, FIELD(preset),
      .choices = "ultrafast superfast veryfast faster fast medium slow slower veryslow",
      .about = "The encoder's effort (veryfast for H.264)" },
    { "encoder-option", "K=V", FLAG_PAIRS, FIELD(encoder_options),
      .about = "Pass an option to the encoder; may be repeated" },
    { "alpha", NULL, FLAG_SWITCH, FIELD(alpha), .about = "Keep transparency in mov, webm or mkv" },
    { "dpi", "N", FLAG_NUMBER, FIELD(dpi), .min = 1, .max = 65535,
      .about = "Pixels an inch: recorded in PNG and JPEG, and sets the page of SVG and PDF" },
    { "sheet", "FILE", FLAG_PATH, FIELD(sheet),
      .about = "A labelled contact sheet of an edition, or of evenly spaced frames" },
    { "audio", "FILE", FLAG_PATH, FIELD(audio), .where = IN_EVERY_JOB | IN_JOIN,
      .about = "Add a sound track, cut to the video's length" },

    { "set", "NAME=VALUE", FLAG_PAIRS, FIELD(settings), .is_common = true, .changes_pixels = true,
      .heading = "Quality and editions",
      .about = "A scene's param, a sketch's query string or a shader's uniform; may be repeated" },
    { "size", "WxH", FLAG_SIZE, FIELD(size), .is_common = true,
      .about = "Replace the size of the canvas; a scene's shapes keep theirs" },
    { "background", "COLOUR", FLAG_TEXT, FIELD(background), .changes_pixels = true,
      .about = "What lies behind a model, a sketch or a shader" },
    { "scale", "K", FLAG_NUMBER, FIELD(scale), .is_common = true, .changes_pixels = true,
      .min = 0.01, .max = 1000, .about = "The same picture with K times the pixels each way" },
    { "samples", "N", FLAG_COUNT, FIELD(samples), .changes_pixels = true, .min = 1, .max = 64,
      .about = "Multisampling: 4 by default, 1 for none" },
    { "seed", "N", FLAG_OPTIONAL, FIELD(seed), .is_common = true, .changes_pixels = true,
      .min = -1e15, .max = 1e15, .about = "Replace the seed of random() and noise()" },
    { "edition", "N", FLAG_COUNT, FIELD(edition), .min = 1, .max = 1e6, .where = IN_RENDER,
      .about = "Render N well-spread seeds, to a name like out/{seed}.png" },
    { "motion-blur", "N", FLAG_COUNT, FIELD(motion_blur), .changes_pixels = true, .min = 1,
      .max = 256, .about = "Average N moments of each frame" },
    { "shutter", "DEGREES", FLAG_NUMBER, FIELD(shutter), .changes_pixels = true, .min = 1,
      .max = 360, .about = "The part of a frame that motion blur covers; 180 by default" },

    { "fps", "R", FLAG_NUMBER, FIELD(fps), .is_common = true, .min = 0.001, .max = 1000,
      .heading = "Long renders", .about = "Replace the frame rate" },
    { "duration", "S", FLAG_DURATION, FIELD(duration), .is_common = true, .min = 0.001, .max = 1e9,
      .about = "Replace the length, in seconds; 'end' runs a sketch until it stops" },
    { "frames", "N|A-B", FLAG_RANGE, FIELD(frames), .is_common = true,
      .about = "Only frame N, or frames A to B, counted from 1" },
    { "shard", "K/N", FLAG_SHARD, FIELD(shard),
      .about = "Only the K-th of N equal runs of frames" },
    { "resume", NULL, FLAG_SWITCH, FIELD(resume),
      .about = "Keep the frames of a sequence that are there already" },
    { "mixed", NULL, FLAG_SWITCH, FIELD(mixed), .where = IN_JOIN,
      .about = "Let join take parts of different scenes, params or seeds" },

    { "check", "REF", FLAG_PATH, FIELD(check), .is_common = true, .heading = "Reference pictures",
      .about = "Compare with a picture, a sequence or a folder/; status 1 if they differ" },
    { "tolerance", "T", FLAG_OPTIONAL, FIELD(tolerance), .max = 255,
      .about = "Levels of 255 that a colour may stray; 0 forgives nothing" },
    { "diff", "FILE", FLAG_PATH, FIELD(diff),
      .about = "Write a picture of where they differ, or a folder of them" },
    { "update", NULL, FLAG_SWITCH, FIELD(update), .is_common = true,
      .about = "Rewrite the references that fail" },
    { "report", "DIR", FLAG_PATH, FIELD(report), .where = IN_RENDER,
      .about = "Write the results of --check as JUnit XML and one HTML page" },

    { "p5", "N", FLAG_COUNT, FIELD(p5_version), .changes_pixels = true, .min = 1, .max = 2,
      .heading = "A sketch as input", .choices = "1 2",
      .about = "The version of p5.js, 1 or 2, where no tag names one" },
    { "date", "DATE", FLAG_TEXT, FIELD(date), .changes_pixels = true,
      .about = "The date at set-up, in UTC; 2024-01-01T10:08:42 by default" },
    { "mouse", "X,Y", FLAG_TEXT, FIELD(mouse), .changes_pixels = true,
      .about = "Where the mouse rests; 0,0 by default" },
    { "events", "FILE", FLAG_PATH, FIELD(events),
      .about = "A JSON list of mouse, key and control events" },
    { "camera", "FILE", FLAG_PATH, FIELD(camera),
      .about = "The picture or video that createCapture() shows" },
    { "saves", "DIR", FLAG_PATH, FIELD(saves), .about = "Where save() and its kin write" },

    { "up", "AXIS", FLAG_TEXT, FIELD(up), .changes_pixels = true, .choices = "x y z -x -y -z",
      .heading = "A model as input", .about = "Which way is up: x, y, z, -x, -y or -z" },
    { "inspect", NULL, FLAG_SWITCH, FIELD(inspect), .where = IN_BATCH | IN_JOB,
      .about = "In a batch, add to each reply what inspect says of the model" },
    { "print-scene", NULL, FLAG_SWITCH, FIELD(print_scene), .where = IN_RENDER,
      .about = "Print the built-in scene, to change and use" },

    { "root", "DIR", FLAG_PATH, FIELD(root), .heading = "Files from strangers",
      .where = IN_EVERY_JOB | IN_JOIN | IN_INSPECT,
      .about = "Read only files below DIR, and follow no link out of it" },
    { "sandbox", "MODE", FLAG_TEXT, FIELD(sandbox), .choices = "auto required fresh off",
      .where = IN_RENDER | IN_BATCH | IN_JOIN | IN_INSPECT,
      .about = "How the kernel confines a job under --root: auto, required, fresh or off" },
    { "timeout", "S", FLAG_NUMBER, FIELD(timeout), .min = 0.001, .max = 1e9,
      .where = IN_EVERY_JOB | IN_JOIN | IN_INSPECT, .about = "Stop a job after S seconds" },
    { "max-memory", "MB", FLAG_COUNT, FIELD(max_memory), .min = 1, .max = 1e9,
      .where = IN_EVERY_JOB | IN_JOIN | IN_INSPECT,
      .about = "Stop a job that takes more; by default, just under what the machine allows" },

    { "input-type", "T", FLAG_TEXT, FIELD(input_type), .where = IN_EVERY_JOB | IN_INSPECT,
      .choices = "scene sketch shader model", .heading = "Running",
      .about = "What the input is, whatever its name: scene, sketch, shader or model" },
    { "watch", NULL, FLAG_SWITCH, FIELD(watch), .is_common = true, .where = IN_RENDER,
      .about = "Render again whenever the scene or one of its files changes" },
    { "dry-run", NULL, FLAG_SWITCH, FIELD(dry_run),
      .about = "Check the scene and its files; draw nothing" },
    { "jobs", "N", FLAG_COUNT, FIELD(jobs), .min = 1, .max = 256, .where = IN_BATCH,
      .about = "How many jobs of a batch run at once; 1 by default" },
    { "device", "D", FLAG_TEXT, FIELD(device), .where = IN_ANY_ACTION | IN_JOB,
      .choices = "auto software", .about = "auto, software, or a node like /dev/dri/renderD128" },
    { "stats", NULL, FLAG_SWITCH, FIELD(stats),
      .about = "Print counts and timings as JSON on standard error" },
    { "quiet", NULL, FLAG_SWITCH, FIELD(quiet), .letter = 'q', .where = IN_ANY_ACTION | IN_JOB,
      .about = "No warnings, notices or progress bar" },
    { "verbose", NULL, FLAG_SWITCH, FIELD(verbose), .letter = 'v', .where = IN_ANY_ACTION,
      .about = "Say what is being done, and let the libraries speak" },
    { "generate", "KIND", FLAG_TEXT, FIELD(generate), .where = IN_RENDER, .choices = "man bash zsh",
      .about = "Print the man page or the completions: man, bash or zsh" },
    { "help", NULL, FLAG_SWITCH, FIELD(help), .letter = 'h', .where = IN_ANY_ACTION,
      .about = "Print this help" },
    { "version", NULL, FLAG_SWITCH, FIELD(version), .where = IN_ANY_ACTION,
      .about = "Print the version" },
    { 0 },
};

const struct flag *flag_named(const char *name) {
    for (const struct flag *flag = flags; flag->name; flag++)
        if (strcmp(flag->name, name) == 0)
            return flag;
    return NULL;
}

const struct flag *flag_lettered(char letter) {
    for (const struct flag *flag = flags; flag->name; flag++)
        if (flag->letter == letter)
            return flag;
    return NULL;
}

const struct flag *flag_nearest(const char *name) {
    struct suggestion suggestion = { .wanted = name };
    for (const struct flag *flag = flags; flag->name; flag++)
        suggestion_offer(&suggestion, flag->name);
    return flag_named(suggestion.best && !flag_named(name) ? suggestion.best : name);
}

bool flag_is_allowed(const struct flag *flag, unsigned where) {
    return ((flag->where ? flag->where : IN_EVERY_JOB) & where) != 0;
}
