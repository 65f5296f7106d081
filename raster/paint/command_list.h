// Recorded commands with all that they refer to, and the job that rasterises them: first it sorts
// them into bands and prepares them, then it paints the bands, and last it lets go of everything.
#pragma once

#include "raster/paint/bitmap_private.h"
#include "raster/paint/clip_region.h"
#include "raster/paint/paint_pool.h"
#include "raster/paint/preparer.h"

struct command_list {
    struct paint_job job;
    struct paint_pool *pool;
    int width, height, band_height;

    ARRAY(struct paint_command) commands;
    struct arena arena; // what the commands point to
    ARRAY(struct bitmap *) bitmaps;
    ARRAY(struct clip_region *) clips;
    size_t weight;         // an estimate of the bytes it will take, besides those of the arena
    size_t largest_bitmap; // the bytes of the largest that it holds
    size_t area;           // of the commands' boxes, as a measure of work
    bool is_cover;         // the commands set every pixel, whatever was there
    bool has_unprepared;

    uint64_t job_number; // of its last submission
    struct bitmap *target;
    struct bitmap *backdrop; // what the target starts as; null for transparent black
    ARRAY(uint32_t) band_ends, band_commands;
    ARRAY(struct preparer) preparers;
    atomic_size_t next_unprepared;
};

void command_list_init(struct command_list *list, struct paint_pool *pool, int width, int height);
// Both need the list to be idle.
void command_list_free(struct command_list *list);
void command_list_clear(struct command_list *list);

// These keep something alive until the commands have been rasterised.
void command_list_hold_bitmap(struct command_list *list, struct bitmap *bitmap);
void command_list_hold_clip(struct command_list *list, struct clip_region *clip);

// Adds a command for the caller to complete.
static inline struct paint_command *command_list_add(struct command_list *list,
                                                     enum command_kind kind, struct pixel_box box) {
    const size_t rows = (size_t)(box.bottom - box.top);
    list->weight += sizeof(struct paint_command) + rows / 4;
    list->area += rows * (size_t)(box.right - box.left);
    struct paint_command *command = array_extend(&list->commands, 1);
    command->kind = kind;
    command->box = box;
    return command;
}

// One bitmap is left out, so that a list can draw many times from a very large one.
static inline size_t command_list_bytes(const struct command_list *list) {
    return list->weight + list->arena.total - list->largest_bitmap;
}

// Has the pool draw the commands over `backdrop` into `target`, which may be the same bitmap, and
// then clear the list. The list is busy until command_list_wait().
void command_list_submit(struct command_list *list, struct bitmap *target, struct bitmap *backdrop);
void command_list_wait(struct command_list *list);
