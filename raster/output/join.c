#include "raster/output/join.h"

#include <string.h>
#include <unistd.h>

#include "raster/av/demuxer.h"
#include "raster/fingerprint.h"
#include "raster/movie/codec.h"
#include "raster/movie/container.h"
#include "raster/movie/last_frames.h"
#include "raster/movie/muxer.h"
#include "raster/movie/trailer.h"

// One part, open. There may be thousands, so only two are open at a time.
struct part_file {
    const char *path;
    int descriptor;
    AVFormatContext *format;
    AVStream *stream;
    struct part part;
    struct buffer samples; // from its trailer, once that has been read
};

struct joiner {
    const struct join_desc *desc;
    struct part_file first, source;
    struct part whole;
    int delay;                    // the most frames by which any part is stored out of order
    char *fingerprint;            // of the latest part that has one, or null
    const char *fingerprint_path; // of that part
    const char *unlabelled_path;  // of a part that has none, or null
    struct error mismatch;        // the first difference between two fingerprints
    struct destination destination;
    struct muxer muxer;
    AVPacket *packet;
    int written;
    bool has_samples;      // some part has, and --audio does not replace them
    struct buffer samples; // of the parts so far, if the result is a part again
};

static void source_close(struct part_file *source) {
    demuxer_close(&source->format);
    buffer_free(&source->samples);
    if (source->path)
        close(source->descriptor);
    *source = (struct part_file){ 0 };
}

static bool read_label(struct part_file *source, struct error *error) {
    source->stream = demuxer_choose(source->format, AVMEDIA_TYPE_VIDEO);
    const AVDictionaryEntry *comment =
        av->av_dict_get(source->format->metadata, "comment", NULL, 0);
    if (!source->stream || !comment || !part_parse(&source->part, comment->value))
        return fail(error, ERROR_INPUT,
                    "it is not a movie as p5render wrote it, so its place is not known");
    return !demuxer_is_cut_off(source->format) || fail(error, ERROR_INPUT, "it is cut off");
}

static bool source_open(struct part_file *source, const struct join_desc *desc, size_t index,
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
static const char *misfit(const struct part_file *source, const struct part_file *first,
                          bool allows_mixed) {
    const AVCodecParameters *a = source->stream->codecpar, *b = first->stream->codecpar;
    if (a->width != b->width || a->height != b->height)
        return "size";
    if (a->codec_id != b->codec_id)
        return "codec";
    if (av_cmp_q(source->part.rate, first->part.rate) != 0)
        return "frame rate";
    if (source->part.total != first->part.total && !allows_mixed)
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

// Each part is compared with the one before, which has loaded the most files in common with it.
// Takes `fingerprint`.
static void compare_fingerprint(struct joiner *joiner, char *fingerprint) {
    const char *path = joiner->source.path;
    char *difference =
        joiner->fingerprint ? fingerprint_difference(joiner->fingerprint, fingerprint) : NULL;
    if (difference && !joiner->mismatch.kind)
        error_set(&joiner->mismatch, ERROR_INPUT,
                  "'%s' and '%s' are parts of different renders: the second was drawn with another "
                  "%s; --mixed joins them anyway",
                  joiner->fingerprint_path, path, difference);
    free(difference);
    free(joiner->fingerprint);
    joiner->fingerprint = fingerprint;
    joiner->fingerprint_path = path;
}

// A whole movie has no trailer, and neither has a part from an earlier release or a remuxed one.
static bool check_integrity(struct joiner *joiner, struct error *error) {
    struct part_file *source = &joiner->source;
    char *fingerprint = NULL;
    const enum trailer_state trailer =
        trailer_read(source->descriptor, &fingerprint, &source->samples);
    if (trailer == TRAILER_DAMAGED)
        return fail(error, ERROR_INPUT, "cannot join '%s': it is damaged, as its checksum shows",
                    source->path);
    if (trailer == TRAILER_VALID) {
        compare_fingerprint(joiner, fingerprint);
        return true;
    }
    joiner->unlabelled_path = source->path;
    return (container_is_intact(source->descriptor) && last_frames_decode(source->descriptor)) ||
           fail(error, ERROR_INPUT, "cannot join '%s': it is cut off or damaged at its end",
                source->path);
}

static bool check_same_render(const struct joiner *joiner, struct error *error) {
    if (joiner->desc->allows_mixed)
        return true;
    if (joiner->mismatch.kind)
        return fail(error, joiner->mismatch.kind, "%s", joiner->mismatch.message);
    if (joiner->fingerprint && joiner->unlabelled_path)
        warn(error, "'%s' has no fingerprint, so it may be part of another render than '%s'",
             joiner->unlabelled_path, joiner->fingerprint_path);
    return true;
}

static bool survey_part(struct joiner *joiner, size_t index, struct part *part,
                        struct error *error) {
    const struct part_file *source = &joiner->source;
    if (!source_open(&joiner->source, joiner->desc, index, error) ||
        !check_integrity(joiner, error))
        return false;
    const char *difference = misfit(source, &joiner->first, joiner->desc->allows_mixed);
    if (difference)
        return fail(error, ERROR_INPUT, "'%s' does not fit '%s': it has another %s", source->path,
                    joiner->first.path, difference);
    joiner->has_samples |= source->samples.length && !joiner->desc->audio;
    if (index == 0 && source->format->nb_streams > 1 && !joiner->desc->audio &&
        !joiner->has_samples)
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
    fits = fits && check_order(desc, parts, error) && check_same_render(joiner, error);
    const struct part *whole = &joiner->whole, *last = &parts[desc->part_count - 1];
    joiner->whole = (struct part){ parts[0].first, last->last, last->total, .rate = parts[0].rate };
    free(parts);
    if (fits && part_frames(whole) < whole->total)
        warn(error, "the parts hold only frames %d-%d of the scene's %d", whole->first, whole->last,
             whole->total);
    return fits && codec_fits(joiner->first.stream->codecpar->codec_id, desc->format, error);
}

// Times are made anew from frame numbers, as Matroska has rounded them and keeps no decoding time.
static bool copy_part(struct joiner *joiner, struct error *error) {
    const struct part_file *source = &joiner->source;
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

// A part without samples, as --mixed allows, is silent.
static bool copy_samples(struct joiner *joiner, bool keeps_them, struct error *error) {
    struct part_file *source = &joiner->source;
    struct buffer *samples = &source->samples;
    char *fingerprint = NULL;
    trailer_read(source->descriptor, &fingerprint, samples);
    free(fingerprint);
    if (!samples->length) {
        const struct part *part = &source->part;
        const struct sample_range range =
            samples_of_frames(part->first, part->last, av_q2d(part->rate));
        const double bytes = (double)(range.end - range.first) * sizeof(struct stereo_sample);
        if (bytes > INT32_MAX)
            return fail(error, ERROR_LIMIT, "'%s' is too long to be given silence", source->path);
        memset(buffer_extend(samples, (size_t)bytes), 0, (size_t)bytes);
    }
    if (keeps_them)
        buffer_add(&joiner->samples, samples->data, samples->length);
    return muxer_add_samples(&joiner->muxer, samples, error);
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
                                       joiner->whole,        desc->audio,  desc->files,
                                       joiner->has_samples };
    // Some of the frames make a part again, which can be joined with the rest later.
    const bool is_part = part_frames(&joiner->whole) < joiner->whole.total && joiner->fingerprint &&
                         !joiner->mismatch.kind && !joiner->unlabelled_path;
    if (!destination_open(&joiner->destination, desc->path, error))
        return false;
    joiner->destination.keeps_checksum = is_part;
    if (!muxer_open(&joiner->muxer, &muxing, error))
        return false;
    for (size_t i = 0; i < desc->part_count; i++)
        if (!source_open(&joiner->source, desc, i, error) ||
            (joiner->has_samples && !copy_samples(joiner, is_part, error)) ||
            !copy_part(joiner, error))
            return false;
    return muxer_finish(&joiner->muxer, error) &&
           (!is_part || trailer_write(&joiner->destination, desc->format, joiner->fingerprint,
                                      &joiner->samples, error)) &&
           destination_commit(&joiner->destination, error);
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
    free(joiner.fingerprint);
    buffer_free(&joiner.samples);
    muxer_close(&joiner.muxer);
    destination_close(&joiner.destination);
    source_close(&joiner.source);
    source_close(&joiner.first);
    return joined;
}
