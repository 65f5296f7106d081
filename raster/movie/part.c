#include "raster/movie/part.h"

#include <ctype.h>
#include <string.h>

#include "raster/base/limits.h"
#include "raster/base/memory.h"

char *part_describe(const struct part *part) {
    char *frames = string_format("p5render frames %d-%d of %d at %d/%d fps", part->first,
                                 part->last, part->total, part->rate.num, part->rate.den);
    if (!part->shard_count)
        return frames;
    char *shard = string_format("%s, shard %d/%d", frames, part->shard, part->shard_count);
    free(frames);
    return shard;
}

// Steps past `words` and the positive number after them.
static bool take(const char **at, const char *words, int *number) {
    const size_t length = strlen(words);
    if (strncmp(*at, words, length) != 0 || !isdigit((unsigned char)(*at)[length]))
        return false;
    char *end;
    const long value = strtol(*at + length, &end, 10);
    *at = end;
    *number = (int)value;
    return value > 0 && value <= INT_MAX;
}

bool part_parse(struct part *part, const char *comment) {
    *part = (struct part){ 0 };
    const char *at = comment;
    return take(&at, "p5render frames ", &part->first) && take(&at, "-", &part->last) &&
           take(&at, " of ", &part->total) && take(&at, " at ", &part->rate.num) &&
           take(&at, "/", &part->rate.den) && part->first <= part->last &&
           part->last <= MAX_FRAMES &&
           (!take(&at, " fps, shard ", &part->shard) || take(&at, "/", &part->shard_count));
}
