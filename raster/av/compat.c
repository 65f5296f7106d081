#include "raster/av/compat.h"

#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(61, 13, 100) // FFmpeg 7.1

static __typeof__(&avcodec_get_supported_config) get_supported_config;

bool compat_load(struct error *error) {
    static const struct library_symbol symbols[] = {
        { "avcodec_get_supported_config", (void *)&get_supported_config },
    };
    static const struct library avcodec =
        LIBAV_LIBRARY("libavcodec", LIBAVCODEC_VERSION_MAJOR, symbols);
    return library_load(&avcodec, error);
}

static const void *supported(const AVCodec *codec, enum AVCodecConfig config) {
    const void *list = NULL;
    return get_supported_config(NULL, codec, config, 0, &list, NULL) < 0 ? NULL : list;
}

const enum AVPixelFormat *compat_pixel_formats(const AVCodec *codec) {
    return supported(codec, AV_CODEC_CONFIG_PIX_FORMAT);
}

const enum AVSampleFormat *compat_sample_formats(const AVCodec *codec) {
    return supported(codec, AV_CODEC_CONFIG_SAMPLE_FORMAT);
}

const int *compat_sample_rates(const AVCodec *codec) {
    return supported(codec, AV_CODEC_CONFIG_SAMPLE_RATE);
}

#else

bool compat_load(struct error *error) {
    (void)error;
    return true;
}

const enum AVPixelFormat *compat_pixel_formats(const AVCodec *codec) {
    return codec->pix_fmts;
}

const enum AVSampleFormat *compat_sample_formats(const AVCodec *codec) {
    return codec->sample_fmts;
}

const int *compat_sample_rates(const AVCodec *codec) {
    return codec->supported_samplerates;
}

#endif

const AVPacketSideData *compat_side_data(const AVStream *stream, enum AVPacketSideDataType type) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 30, 100) // FFmpeg 6.1
    const AVPacketSideData *all = stream->codecpar->coded_side_data;
    const int count = stream->codecpar->nb_coded_side_data;
#else
    const AVPacketSideData *all = stream->side_data;
    const int count = stream->nb_side_data;
#endif
    for (int i = 0; i < count; i++)
        if (all[i].type == type)
            return &all[i];
    return NULL;
}

bool compat_is_key_frame(const AVFrame *frame) {
#ifdef AV_FRAME_FLAG_KEY // FFmpeg 6.1
    return frame->flags & AV_FRAME_FLAG_KEY;
#else
    return frame->key_frame;
#endif
}

// WebM's timestamps include the silence that Opus starts with. Before FFmpeg 6 the muxer does not
// add that, and would delay the picture instead.
int compat_audio_delay(const AVCodecContext *encoder) {
    const bool muxer_adds_it = LIBAVFORMAT_VERSION_MAJOR >= 60;
    return encoder->codec_id == AV_CODEC_ID_OPUS && !muxer_adds_it ? encoder->initial_padding : 0;
}
