#include "raster/movie/codec.h"

#include <string.h>
#include <strings.h>

#include "raster/library_log.h"

enum {
    MP4 = 1 << FORMAT_MP4,
    MOV = 1 << FORMAT_MOV,
    MKV = 1 << FORMAT_MKV,
    WEBM = 1 << FORMAT_WEBM,
};

struct codec {
    const char *name, *alias; // for --codec
    const char *encoder;      // libavcodec's name
    enum AVCodecID id;
    unsigned containers;
    const char *options, *alpha_options; // the second adds to the first; null if alpha is not kept
    int max_crf;                         // 0 if there is no such setting
    bool has_presets;                    // takes x264's preset names, or maps them to `cpu-used`
};

// An encoder's bytes depend on how many threads it has, so that is fixed where it matters.
static const struct codec codecs[] = {
    { "h264", "avc", "libx264", AV_CODEC_ID_H264, MP4 | MOV | MKV,
      "pix_fmt=yuv420p crf=18 preset=veryfast threads=4", .max_crf = 51, .has_presets = true },
    { "h265", "hevc", "libx265", AV_CODEC_ID_HEVC, MP4 | MOV | MKV,
      "pix_fmt=yuv420p crf=20 preset=veryfast threads=3", .max_crf = 51, .has_presets = true },
    { "vp9", NULL, "libvpx-vp9", AV_CODEC_ID_VP9, MP4 | MKV | WEBM,
      "pix_fmt=yuv420p crf=22 b=0 cpu-used=6 row-mt=1 threads=8", "pix_fmt=yuva420p", .max_crf = 63,
      .has_presets = true },
    { "av1", NULL, "libaom-av1", AV_CODEC_ID_AV1, MP4 | MKV | WEBM,
      "pix_fmt=yuv420p crf=24 b=0 cpu-used=6 row-mt=1 threads=8", .max_crf = 63,
      .has_presets = true },
    { "prores", NULL, "prores_ks", AV_CODEC_ID_PRORES, MOV | MKV,
      "pix_fmt=yuv422p10le profile=hq vendor=apl0",
      .alpha_options = "pix_fmt=yuva444p10le profile=4444" },
    { "ffv1", NULL, "ffv1", AV_CODEC_ID_FFV1, MOV | MKV, "pix_fmt=bgr0 g=1",
      .alpha_options = "pix_fmt=bgra" },
    { "vp8", NULL, "libvpx", AV_CODEC_ID_VP8, MKV | WEBM,
      "pix_fmt=yuv420p crf=10 b=50M cpu-used=6 threads=4", "pix_fmt=yuva420p auto-alt-ref=0",
      .max_crf = 63, .has_presets = true },
};

// Drawings need less of x264 than films do. These take about a quarter off the time of `veryfast`
// at the same SSIM: a rougher motion search, on luma only, and a fixed pattern of B-frames. The
// stronger deblocking and the weaker adaptive quantisation win back what that loses on thin lines.
// CAVLC, fewer partitions or no MB-tree would each cost over 10% in bytes. The benchmark's peers
// get the same from scripts/oracle/x264-options.
static const char X264_DRAWING_OPTIONS[] =
    "subq=1 motion-est=dia cmp=sad b_strategy=0 "
    "rc-lookahead=8 deblock=2:2 direct-pred=temporal aq-strength=0.95";

static const char *const presets[] = {
    "ultrafast", "superfast", "veryfast", "faster",   "fast",
    "medium",    "slow",      "slower",   "veryslow", "placebo"
};

// Without a fixed quantiser, libavcodec's MPEG encoders would aim at 200 kbit/s.
enum { MPEG_QUANTIZER = 2 };

// Ignores case and dots, so that "H.264" matches h264.
static bool name_matches(const char *given, const char *name) {
    for (; name && *given; given++)
        if (*given != '.' && strncasecmp(given, name++, 1) != 0)
            return false;
    return name && !*name;
}

static const struct codec *codec_named(const char *name) {
    for (const struct codec *codec = codecs; codec < codecs + COUNT_OF(codecs); codec++)
        if (name_matches(name, codec->name) || name_matches(name, codec->alias) ||
            name_matches(name, codec->encoder))
            return codec;
    return NULL;
}

static bool can_hold(const struct format *format, enum AVCodecID id) {
    for (const struct codec *codec = codecs; codec < codecs + COUNT_OF(codecs); codec++)
        if (codec->id == id)
            return codec->containers & 1U << format->id;
    const AVOutputFormat *muxer = av->av_guess_format(format->muxer, NULL, NULL);
    return format->id != FORMAT_WEBM && muxer &&
           (av->avformat_query_codec(muxer, id, FF_COMPLIANCE_NORMAL) == 1 ||
            av->av_codec_get_tag(muxer->codec_tag, id));
}

// Adds the codecs that would work to a message, and fails.
static bool suggest_codecs(const struct format *format, bool alpha, struct error *error) {
    struct buffer message = { 0 };
    buffer_format(&message, "%s; %s%s takes", error->message, format->name,
                  alpha ? " with --alpha" : "");
    const char *comma = "";
    for (const struct codec *codec = codecs; codec < codecs + COUNT_OF(codecs); codec++) {
        if (can_hold(format, codec->id) && (!alpha || codec->alpha_options) &&
            av->avcodec_find_encoder_by_name(codec->encoder)) {
            buffer_format(&message, "%s %s", comma, codec->name);
            comma = ",";
        }
    }
    error_set(error, error->kind, "%s", message.data);
    buffer_free(&message);
    return false;
}

bool codec_fits(enum AVCodecID id, const struct format *format, struct error *error) {
    if (can_hold(format, id))
        return true;
    struct buffer containers = { 0 };
    for (const struct format *other = formats; other < formats + FORMAT_COUNT; other++)
        if (other->kind == FORMAT_MOVIE && can_hold(other, id))
            buffer_format(&containers, "%s%s", containers.length ? ", " : " (it goes in ",
                          other->name);
    buffer_add_text(&containers, containers.length ? ")" : "");
    error_set(error, ERROR_USAGE, "%s cannot hold %s%s", format->name, av->avcodec_get_name(id),
              containers.data);
    buffer_free(&containers);
    return suggest_codecs(format, false, error);
}

static const AVCodec *find_encoder(const char *name, const struct codec *known,
                                   const struct format *format, struct error *error) {
    const AVCodec *encoder = av->avcodec_find_encoder_by_name(known ? known->encoder : name);
    const AVCodecDescriptor *kind = av->avcodec_descriptor_get_by_name(name);
    if (!encoder && !known && kind)
        encoder = av->avcodec_find_encoder(kind->id);
    if (encoder && encoder->type == AVMEDIA_TYPE_VIDEO)
        return encoder;
    error_set(error, known ? ERROR_SYSTEM : ERROR_USAGE,
              "libavcodec has no video encoder called '%s'", known ? known->encoder : name);
    suggest_codecs(format, false, error);
    return NULL;
}

static bool has_option(AVCodecContext *encoder, const char *key) {
    return av->av_opt_find(encoder, key, NULL, 0, AV_OPT_SEARCH_CHILDREN) != NULL;
}

static bool set_option(AVCodecContext *encoder, const char *key, const char *value,
                       struct error *error) {
    if (strcmp(key, "pix_fmt") == 0) // as ffmpeg's users know it
        key = "pixel_format";
    if (!has_option(encoder, key))
        return fail(error, ERROR_USAGE,
                    "%s has no option '%s'; `ffmpeg -h encoder=%s` lists those it has",
                    encoder->codec->name, key, encoder->codec->name);
    char *action = string_format("%s cannot take %s=%s", encoder->codec->name, key, value);
    const bool is_set = libav_ok(av->av_opt_set(encoder, key, value, AV_OPT_SEARCH_CHILDREN),
                                 ERROR_USAGE, action, error);
    free(action);
    return is_set;
}

static bool set_pair(AVCodecContext *encoder, const char *pair, struct error *error) {
    const char *equals = strchr(pair, '=');
    if (!equals)
        return fail(error, ERROR_USAGE, "--encoder-option takes KEY=VALUE, not '%s'", pair);
    char *key = string_format("%.*s", (int)(equals - pair), pair);
    const bool is_set = set_option(encoder, key, equals + 1, error);
    free(key);
    return is_set;
}

static bool set_pairs(AVCodecContext *encoder, const char *spaced, struct error *error) {
    char *pairs = string_copy(spaced);
    bool is_set = true;
    for (char *rest = pairs; is_set && rest;)
        is_set = set_pair(encoder, strsep(&rest, " "), error);
    free(pairs);
    return is_set;
}

static bool set_crf(AVCodecContext *encoder, const struct codec *known, const char *crf,
                    struct error *error) {
    if (!has_option(encoder, "crf"))
        return fail(error, ERROR_USAGE, "%s has no use for --crf; see --encoder-option",
                    encoder->codec->name);
    char *end;
    const double number = strtod(crf, &end);
    if (known && (end == crf || *end || !(number >= 0 && number <= known->max_crf)))
        return fail(error, ERROR_USAGE, "--crf for %s is from 0 (best) to %d, not '%s'",
                    known->name, known->max_crf, crf);
    return set_option(encoder, "crf", crf, error);
}

static bool set_preset(AVCodecContext *encoder, const struct codec *known, const char *preset,
                       struct error *error) {
    if (!known || !known->has_presets)
        return has_option(encoder, "preset")
                   ? set_option(encoder, "preset", preset, error)
                   : fail(error, ERROR_USAGE, "%s has no use for --preset; see --encoder-option",
                          encoder->codec->name);
    static const char speeds[COUNT_OF(presets)][2] = { "8", "7", "6", "5", "4",
                                                       "3", "2", "1", "0", "0" };
    for (size_t i = 0; i < COUNT_OF(presets); i++)
        if (strcmp(preset, presets[i]) == 0)
            return has_option(encoder, "cpu-used")
                       ? set_option(encoder, "cpu-used", speeds[i], error)
                       : set_option(encoder, "preset", preset, error);
    return fail(error, ERROR_USAGE,
                "unknown preset '%s'; use ultrafast, superfast, veryfast, faster, fast, medium, "
                "slow, slower or veryslow",
                preset);
}

// x265 writes to standard error by itself, and puts a description of the machine in the stream's
// header, which would stop shards from different machines joining. The user's own settings win.
static bool configure_x265(AVCodecContext *encoder, const struct encoding *encoding,
                           struct error *error) {
    static const char key[] = "x265-params=";
    struct buffer pair = { 0 };
    buffer_format(&pair, "%sinfo=0%s", key, library_log_is_enabled() ? "" : ":log-level=none");
    for (size_t i = 0; i < encoding->option_count; i++)
        if (strncmp(encoding->options[i], key, strlen(key)) == 0)
            buffer_format(&pair, ":%s", encoding->options[i] + strlen(key));
    const bool is_set = set_pair(encoder, pair.data, error);
    buffer_free(&pair);
    return is_set;
}

// These options would override part of a preset or a tuning, so they give way to either.
static bool wants_drawing_options(const struct codec *known, const struct encoding *encoding) {
    for (size_t i = 0; i < encoding->option_count; i++)
        if (strncmp(encoding->options[i], "preset=", strlen("preset=")) == 0 ||
            strncmp(encoding->options[i], "tune=", strlen("tune=")) == 0)
            return false;
    return known && known->id == AV_CODEC_ID_H264 && !encoding->preset;
}

static bool accepts(const AVCodec *codec, enum AVPixelFormat layout) {
    const enum AVPixelFormat *offered = compat_pixel_formats(codec);
    for (const enum AVPixelFormat *offer = offered; offer && *offer >= 0; offer++)
        if (*offer == layout)
            return true;
    return !offered;
}

static bool has_alpha(enum AVPixelFormat layout) {
    return av->av_pix_fmt_desc_get(layout)->flags & AV_PIX_FMT_FLAG_ALPHA;
}

static enum AVPixelFormat best_pixel_format(const AVCodec *codec, bool alpha) {
    const enum AVPixelFormat ours = alpha ? AV_PIX_FMT_RGBA : AV_PIX_FMT_RGB24;
    const enum AVPixelFormat *offered = compat_pixel_formats(codec);
    if (!offered)
        return ours;
    if (!alpha && offered[0] == AV_PIX_FMT_YUV420P) // what players are surest to show
        return AV_PIX_FMT_YUV420P;
    enum AVPixelFormat best = offered[0];
    for (const enum AVPixelFormat *offer = offered; *offer >= 0; offer++)
        if (has_alpha(*offer) == alpha)
            best = has_alpha(best) == alpha
                       ? av->av_find_best_pix_fmt_of_2(best, *offer, ours, alpha, NULL)
                       : *offer;
    return best;
}

static bool set_defaults(AVCodecContext *encoder, const struct codec *known, bool alpha,
                         struct error *error) {
    encoder->thread_count = 0; // as many as there are cores
    if (known)
        return set_pairs(encoder, known->options, error) &&
               (!alpha || !known->alpha_options || set_pairs(encoder, known->alpha_options, error));
    encoder->pix_fmt = best_pixel_format(encoder->codec, alpha);
    if (has_option(encoder, "mpv_flags")) {
        encoder->flags |= AV_CODEC_FLAG_QSCALE;
        encoder->global_quality = MPEG_QUANTIZER * FF_QP2LAMBDA;
    }
    return true;
}

// Tags the stream with the conversion that yuv.c and movie_sink.c then follow.
static bool describe_colors(AVCodecContext *encoder, const struct format *format, bool alpha,
                            struct error *error) {
    const AVPixFmtDescriptor *layout = av->av_pix_fmt_desc_get(encoder->pix_fmt);
    if (!layout || !accepts(encoder->codec, encoder->pix_fmt) ||
        !av->sws_isSupportedOutput(encoder->pix_fmt))
        return fail(error, ERROR_USAGE,
                    "%s cannot be given pixels as %s; `ffmpeg -h encoder=%s` lists its formats",
                    encoder->codec->name, layout ? layout->name : "none", encoder->codec->name);
    if (alpha && !has_alpha(encoder->pix_fmt)) {
        error_set(error, ERROR_USAGE, "%s in %s cannot keep transparency", encoder->codec->name,
                  layout->name);
        return suggest_codecs(format, true, error);
    }
    const bool is_rgb = layout->flags & AV_PIX_FMT_FLAG_RGB;
    const bool is_jpeg = strncmp(layout->name, "yuvj", 4) == 0;
    if (encoder->colorspace == AVCOL_SPC_UNSPECIFIED)
        encoder->colorspace =
            is_rgb ? AVCOL_SPC_RGB
            : encoder->codec_id == AV_CODEC_ID_MJPEG || encoder->codec_id == AV_CODEC_ID_VP8
                ? AVCOL_SPC_BT470BG // the only one that these two know
                : AVCOL_SPC_BT709;
    if (encoder->color_range == AVCOL_RANGE_UNSPECIFIED)
        encoder->color_range = is_rgb || is_jpeg ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
    return true;
}

// x264's AVX-512 code reads memory that it has not written, so its bytes vary from run to run.
static bool avoid_avx512(AVCodecContext *encoder, struct error *error) {
#ifdef __x86_64__
    if (has_option(encoder, "x264opts") && __builtin_cpu_supports("avx512f"))
        return set_pairs(encoder, "x264opts=asm=AVX2", error);
#else
    (void)encoder, (void)error;
#endif
    return true;
}

bool codec_configure(AVCodecContext **encoder, const struct format *format,
                     const struct encoding *encoding, struct error *error) {
    const char *default_name = encoding->alpha ? format->alpha_codec : format->codec;
    const char *name = encoding->codec ? encoding->codec : default_name;
    const struct codec *known = codec_named(name);
    const AVCodec *codec = find_encoder(name, known, format, error);
    if (!codec || !codec_fits(codec->id, format, error))
        return false;

    AVCodecContext *context = *encoder = libav_allocated(av->avcodec_alloc_context3(codec));
    context->color_primaries = AVCOL_PRI_BT709;
    context->color_trc = AVCOL_TRC_BT709;
    bool is_set = set_defaults(context, known, encoding->alpha, error) &&
                  avoid_avx512(context, error) &&
                  (!wants_drawing_options(known, encoding) ||
                   set_pairs(context, X264_DRAWING_OPTIONS, error)) &&
                  (!encoding->crf || set_crf(context, known, encoding->crf, error)) &&
                  (!encoding->preset || set_preset(context, known, encoding->preset, error));
    for (size_t i = 0; is_set && i < encoding->option_count; i++)
        is_set = set_pair(context, encoding->options[i], error);
    context->flags |= AV_CODEC_FLAG_GLOBAL_HEADER; // all four containers want it
    return is_set &&
           (!has_option(context, "x265-params") || configure_x265(context, encoding, error)) &&
           describe_colors(context, format, encoding->alpha, error);
}
