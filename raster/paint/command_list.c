#include "raster/paint/command_list.h"

#include <string.h>

#include "raster/paint/clip_private.h"
#include "raster/paint/painter.h"

enum {
    BAND_PIXELS = 64 * 1024, // a quarter of a megabyte, which stays in any second-level cache
    MIN_BAND_HEIGHT = 8,
    MAX_BAND_HEIGHT = 64,
    MAX_PREPARERS = 16,     // more would only take memory
    PREPARED_AT_A_TIME = 4, // so that threads seldom write to the same cache line
    // Less work than this takes about as long as waking a thread.
    SMALL_JOB_PIXELS = 64 * 1024,
    SMALL_JOB_BYTES = 16 * 1024,
};

enum stage { STAGE_PREPARE, STAGE_PAINT, STAGE_FINISH };

static int band_count(const struct command_list *list) {
    return (list->height + list->band_height - 1) / list->band_height;
}

// A counting sort. Afterwards each band's commands end where the next one's start.
static void sort_into_bands(struct command_list *list) {
    const int bands = band_count(list), band_height = list->band_height;
    array_reserve(&list->band_ends, (size_t)bands + 1);
    uint32_t *ends = memset(list->band_ends.items, 0, ((size_t)bands + 1) * sizeof *ends);
    array_each (command, &list->commands)
        for (int band = command->box.top / band_height; band * band_height < command->box.bottom;
             band++)
            ends[band + 1]++;
    for (int band = 0; band < bands; band++)
        ends[band + 1] += ends[band];
    array_reserve(&list->band_commands, ends[bands]);
    array_each (command, &list->commands)
        for (int band = command->box.top / band_height; band * band_height < command->box.bottom;
             band++)
            list->band_commands.items[ends[band]++] = (uint32_t)(command - list->commands.items);
}

static void prepare_commands(struct command_list *list, struct preparer *preparer) {
    const size_t count = list->commands.count;
    const size_t step = count > 16 * PREPARED_AT_A_TIME ? PREPARED_AT_A_TIME : 1;
    for (size_t first; (first = atomic_fetch_add(&list->next_unprepared, step)) < count;)
        for (size_t i = first; i < first + step && i < count; i++)
            if (command_needs_preparing(&list->commands.items[i]))
                preparer_run(preparer, &list->commands.items[i], list->width, list->height);
}

static void paint_band(const struct command_list *list, int band) {
    const int top = band * list->band_height;
    const int bottom = lesser_int(top + list->band_height, list->height);
    const struct pixel_rows target = bitmap_rows(list->target);
    const size_t row_bytes = (size_t)list->width * 4, bytes = row_bytes * (size_t)(bottom - top);
    if (list->backdrop && list->backdrop != list->target)
        memcpy(pixel_at(&target, 0, top), list->backdrop->pixels + row_bytes * (size_t)top, bytes);
    else if (!list->backdrop && !list->is_cover)
        memset(pixel_at(&target, 0, top), 0, bytes);
    const struct kernels *kernels = paint_pool_kernels(list->pool);
    const uint32_t *ends = list->band_ends.items, *order = list->band_commands.items;
    for (uint32_t i = band ? ends[band - 1] : 0; i < ends[band]; i++) {
        __builtin_prefetch(&list->commands.items[order[i + 8 < ends[band] ? i + 8 : i]]);
        painter_draw(kernels, &target, top, bottom, &list->commands.items[order[i]]);
    }
}

static void run_task(struct paint_job *job, int stage, int task) {
    struct command_list *list = (struct command_list *)job;
    if (stage == STAGE_PAINT) {
        paint_band(list, task);
    } else if (stage == STAGE_FINISH) {
        command_list_clear(list);
        bitmap_end_write(list->target);
    } else {
        if (task == 0)
            sort_into_bands(list);
        if (list->has_unprepared)
            prepare_commands(list, &list->preparers.items[task]);
    }
}

void command_list_init(struct command_list *list, struct paint_pool *pool, int width, int height) {
    const struct paint_pool_desc *settings = paint_pool_settings(pool);
    *list = (struct command_list){
        .job.run = run_task,
        .pool = pool,
        .width = width,
        .height = height,
        .band_height = settings->band_height > 0 ? lesser_int(settings->band_height, height)
                                                 : (int)confined((double)BAND_PIXELS / width,
                                                                 MIN_BAND_HEIGHT, MAX_BAND_HEIGHT),
    };
}

void command_list_clear(struct command_list *list) {
    array_each (bitmap, &list->bitmaps)
        bitmap_release(*bitmap);
    array_each (clip, &list->clips)
        clip_region_release(*clip);
    array_each (preparer, &list->preparers)
        preparer_reset(preparer);
    arena_rewind(&list->arena, (struct arena_mark){ 0 });
    list->commands.count = list->bitmaps.count = list->clips.count = 0;
    list->weight = list->largest_bitmap = list->area = 0;
    list->is_cover = list->has_unprepared = false;
}

void command_list_free(struct command_list *list) {
    command_list_clear(list);
    array_each (preparer, &list->preparers)
        preparer_free(preparer);
    array_free(&list->preparers);
    array_free(&list->commands);
    array_free(&list->bitmaps);
    array_free(&list->clips);
    array_free(&list->band_ends);
    array_free(&list->band_commands);
    arena_free(&list->arena);
}

void command_list_hold_bitmap(struct command_list *list, struct bitmap *bitmap) {
    // A sprite that is drawn many times, in turn with a few others, is held and weighed once.
    enum { RECENT = 8 };
    for (size_t i = 1; i <= RECENT && i <= list->bitmaps.count; i++)
        if (list->bitmaps.items[list->bitmaps.count - i] == bitmap)
            return;
    // The same pool runs its jobs in order, but another might not have got to this one.
    if (bitmap->pool != list->pool)
        bitmap_pixels(bitmap);
    array_push(&list->bitmaps, bitmap_retain(bitmap));
    list->weight += bitmap_bytes(bitmap);
    if (bitmap_bytes(bitmap) > list->largest_bitmap)
        list->largest_bitmap = bitmap_bytes(bitmap);
}

void command_list_hold_clip(struct command_list *list, struct clip_region *clip) {
    if (list->clips.count && array_last(&list->clips) == clip)
        return;
    array_push(&list->clips, clip_region_retain(clip));
    list->weight += clip->bytes;
}

void command_list_submit(struct command_list *list, struct bitmap *target,
                         struct bitmap *backdrop) {
    const int threads = greater_int(paint_pool_settings(list->pool)->threads, 0);
    const size_t work = list->area + (backdrop == target ? 0 : (size_t)list->width * list->height);
    const bool is_small = work < SMALL_JOB_PIXELS && command_list_bytes(list) < SMALL_JOB_BYTES;
    const int preparers =
        list->has_unprepared && !is_small ? lesser_int(threads + 1, MAX_PREPARERS) : 1;
    while ((int)list->preparers.count < preparers)
        array_push(&list->preparers,
                   (struct preparer){ .kernels = paint_pool_kernels(list->pool) });
    if (backdrop && backdrop != target)
        command_list_hold_bitmap(list, backdrop);
    list->target = target;
    list->backdrop = backdrop;
    list->next_unprepared = 0;
    list->job.task_counts[STAGE_PREPARE] = preparers;
    list->job.task_counts[STAGE_PAINT] = band_count(list);
    list->job.task_counts[STAGE_FINISH] = 1;
    bitmap_begin_write(target);
    target->is_opaque = false;
    target->pool = list->pool;
    target->job_number = list->job_number = paint_pool_submit(list->pool, &list->job, is_small);
}

void command_list_wait(struct command_list *list) {
    paint_pool_wait(list->pool, list->job_number);
}
