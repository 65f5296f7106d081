#include "raster/join.h"

#include <string.h>
#include <unistd.h>

#include "raster/av/codec.h"
#include "raster/av/io.h"
#include "raster/av/muxer.h"

// One part, open. There may be thousands, so only two are open at a time.
struct source {
    const char *path;
    int descriptor;
    AVFormatContext *format;
    AVStream *stream;
    struct part part;
};

struct joiner {
    const struct join_desc *desc;
    struct source first, source;
    struct part whole;
    int delay; // the most frames by which any part is stored out of order
    struct destination destination;
    struct muxer muxer;
    AVPacket *packet;
    int written;
};

static void source_close(struct source *source) {
    demuxer_close(&source->format);
    if (source->path)
        close(source->descriptor);
    *source = (struct source){ 0 };
}

static bool read_label(struct source *source, struct error *error) {
    source->stream = demuxer_choose(source->format, AVMEDIA_TYPE_VIDEO);
    const AVDictionaryEntry *comment =
        av->av_dict_get(source->format->metadata, "comment", NULL, 0);
    if (!source->stream || !comment || !part_parse(&source->part, comment->value))
        return fail(error, ERROR_INPUT,
                    "it is not a movie as p5render wrote it, so its place is not known");
    return !demuxer_is_cut_off(source->format) || fail(error, ERROR_INPUT, "it is cut off");
}

static bool source_open(struct source *source, const struct join_desc *desc, size_t index,
                        struct error *error) {
    source_close(source);
    source->descriptor = files_open(desc->files, desc->parts[index], error);
    if (source->descriptor < 0)
        return false;
    source->path = desc->parts[index];
    if (demuxer_open(&source->format, source->descriptor, error) && read_label(source, error))
        return true;
    error_prefix(error, "cannot join '%s': ", source->path);
    return false;
}

// In what a part differs from the first, or null.
static const char *misfit(const struct source *source, const struct source *first) {
    const AVCodecParameters *a = source->stream->codecpar, *b = first->stream->codecpar;
    if (a->width != b->width || a->height != b->height)
        return "size";
    if (a->codec_id != b->codec_id)
        return "codec";
    if (av_cmp_q(source->part.rate, first->part.rate) != 0)
        return "frame rate";
    if (source->part.total != first->part.total)
        return "scene length";
    if (a->format != b->format || a->color_space != b->color_space ||
        a->color_range != b->color_range ||
        stream_has_side_alpha(source->stream) != stream_has_side_alpha(first->stream))
        return "kind of pixels";
    if (a->extradata_size != b->extradata_size ||
        (a->extradata_size && memcmp(a->extradata, b->extradata, (size_t)a->extradata_size) != 0))
        return "encoder setting, such as --crf or --preset";
    return NULL;
}

static bool check_order(const struct join_desc *desc, const struct part *parts,
                        struct error *error) {
    for (size_t i = 1; i < desc->part_count; i++)
        if (parts[i].first <= parts[i - 1].last)
            return fail(error, ERROR_INPUT,
                        "the parts %s: '%s' has frames %d-%d, and follows '%s' with %d-%d%s",
                        parts[i].last < parts[i - 1].first ? "are out of order" : "overlap",
                        desc->parts[i], parts[i].first, parts[i].last, desc->parts[i - 1],
                        parts[i - 1].first, parts[i - 1].last,
                        strverscmp(desc->parts[i], desc->parts[i - 1]) < 0 &&
                                strcmp(desc->parts[i], desc->parts[i - 1]) > 0
                            ? "; a * puts 10 before 2, but {1..N} does not"
                            : "");
    for (size_t i = 1; i < desc->part_count; i++)
        if (parts[i].first != parts[i - 1].last + 1)
            return fail(error, ERROR_INPUT, "frames %d-%d are missing between '%s' and '%s'",
                        parts[i - 1].last + 1, parts[i].first - 1, desc->parts[i - 1],
                        desc->parts[i]);
    const size_t end = desc->part_count - 1;
    if (parts[0].shard > 1)
        return fail(error, ERROR_INPUT, "the first part is missing: '%s' is shard %d/%d",
                    desc->parts[0], parts[0].shard, parts[0].shard_count);
    if (parts[end].shard < parts[end].shard_count)
        return fail(error, ERROR_INPUT, "the last part is missing: '%s' is shard %d/%d",
                    desc->parts[end], parts[end].shard, parts[end].shard_count);
    return true;
}

static bool survey_part(struct joiner *joiner, size_t index, struct part *part,
                        struct error *error) {
    const struct source *source = &joiner->source;
    if (!source_open(&joiner->source, joiner->desc, index, error))
        return false;
    const char *difference = misfit(source, &joiner->first);
    if (difference)
        return fail(error, ERROR_INPUT, "'%s' does not fit '%s': it has another %s", source->path,
                    joiner->first.path, difference);
    if (index == 0 && source->format->nb_streams > 1 && !joiner->desc->audio)
        warn(error, "the parts' own sound is left out; give it to join with --audio");
    *part = source->part;
    joiner->delay = FFMAX(joiner->delay, source->stream->codecpar->video_delay);
    return true;
}

// Nothing is written until all the parts are known to fit.
static bool survey(struct joiner *joiner, struct error *error) {
    const struct join_desc *desc = joiner->desc;
    struct part *parts = memory_zeroed(desc->part_count, sizeof *parts);
    bool fits = source_open(&joiner->first, desc, 0, error);
    for (size_t i = 0; fits && i < desc->part_count; i++)
        fits = survey_part(joiner, i, &parts[i], error);
    fits = fits && check_order(desc, parts, error);
    const struct part *whole = &joiner->whole;
    joiner->whole = (struct part){ parts[0].first, parts[desc->part_count - 1].last, parts[0].total,
                                   .rate = parts[0].rate };
    free(parts);
    if (fits && part_frames(whole) < whole->total)
        warn(error, "the parts hold only frames %d-%d of the scene's %d", whole->first, whole->last,
             whole->total);
    return fits && codec_fits(joiner->first.stream->codecpar->codec_id, desc->format, error);
}

// Times are made anew from frame numbers, as Matroska has rounded them and keeps no decoding time.
static bool copy_part(struct joiner *joiner, struct error *error) {
    const struct source *source = &joiner->source;
    AVPacket *packet = joiner->packet;
    const int before = joiner->written, frames = part_frames(&source->part);
    int64_t origin = 0;
    int result;
    while ((result = demuxer_read(source->format, source->stream, packet)) >= 0) {
        av->av_packet_rescale_ts(packet, source->stream->time_base, av_inv_q(source->part.rate));
        if (joiner->written == before)
            origin = packet->pts;
        const double index = (double)packet->pts - (double)origin;
        if (packet->flags & AV_PKT_FLAG_CORRUPT || index < 0 || index >= frames)
            break;
        packet->pts = before + (int64_t)index;
        packet->dts = joiner->written++ - joiner->delay;
        if (!muxer_write(&joiner->muxer, packet, error))
            return false;
    }
    if (result != AVERROR_EOF || joiner->written - before != frames)
        return fail(error, ERROR_INPUT,
                    "cannot join '%s': it is cut off or damaged after %d of its %d frames",
                    source->path, joiner->written - before, frames);
    return true;
}

static bool write_whole(struct joiner *joiner, struct error *error) {
    const struct join_desc *desc = joiner->desc;
    AVCodecParameters *video = joiner->first.stream->codecpar;
    if (stream_has_side_alpha(joiner->first.stream)) {
        if (!desc->format->alpha_codec)
            return fail(error, ERROR_USAGE, "%s cannot keep the parts' transparency; webm would",
                        desc->format->name);
        video->format = AV_PIX_FMT_YUVA420P; // by which the muxer knows to mark it so
    }
    const struct muxer_desc muxing = { &joiner->destination, desc->format, video,
                                       joiner->whole,        desc->audio,  desc->files };
    if (!destination_open(&joiner->destination, desc->path, error) ||
        !muxer_open(&joiner->muxer, &muxing, error))
        return false;
    for (size_t i = 0; i < desc->part_count; i++)
        if (!source_open(&joiner->source, desc, i, error) || !copy_part(joiner, error))
            return false;
    return muxer_finish(&joiner->muxer, error) && destination_commit(&joiner->destination, error);
}

bool join_parts(const struct join_desc *desc, int *frames, struct error *error) {
    if (desc->format->kind != FORMAT_MOVIE)
        return fail(error, ERROR_USAGE, "join writes mp4, mov, mkv or webm, not %s",
                    desc->format->name);
    if (desc->part_count == 0)
        return fail(error, ERROR_USAGE, "join needs the parts to join");
    if (!libav_load(error))
        return false;
    struct joiner joiner = { .desc = desc, .packet = libav_allocated(av->av_packet_alloc()) };
    const bool joined = survey(&joiner, error) && write_whole(&joiner, error);
    *frames = joiner.written;
    av->av_packet_free(&joiner.packet);
    muxer_close(&joiner.muxer);
    destination_close(&joiner.destination);
    source_close(&joiner.source);
    source_close(&joiner.first);
    return joined;
}
