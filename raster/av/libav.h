// FFmpeg's libraries, opened when a job first needs them: linking them would add 56 ms to every
// start. They are called through `av`, as in av->avcodec_open2(...).
#pragma once

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/audio_fifo.h>
#include <libavutil/avstring.h>
#include <libavutil/imgutils.h>
#include <libavutil/opt.h>
#include <libavutil/pixdesc.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>

#include "raster/av/compat.h"
#include "raster/base/error.h"
#include "raster/base/library.h"
#include "raster/image.h"

// clang-format off
#define AVUTIL_FUNCTIONS(X)                                                                        \
    X(av_audio_fifo_alloc) X(av_audio_fifo_free) X(av_audio_fifo_read) X(av_get_bytes_per_sample)  \
    X(av_audio_fifo_size) X(av_audio_fifo_write) X(av_channel_layout_default) X(av_d2q)            \
    X(av_dict_free) X(av_dict_get) X(av_dict_set) X(av_dict_set_int) X(av_find_best_pix_fmt_of_2)  \
    X(av_frame_alloc) X(av_frame_free) X(av_frame_get_buffer) X(av_frame_unref) X(av_free)         \
    X(av_image_fill_arrays) X(av_image_get_buffer_size) X(av_log_default_callback)                 \
    X(av_log_set_callback) X(av_malloc) X(av_match_list) X(av_opt_find) X(av_opt_set)              \
    X(av_pix_fmt_desc_get) X(av_sample_fmt_is_planar) X(av_samples_set_silence) X(av_strdup)       \
    X(av_strerror)
#define SWRESAMPLE_FUNCTIONS(X)                                                                    \
    X(swr_alloc) X(swr_close) X(swr_convert_frame) X(swr_free) X(swr_is_initialized)
#define SWSCALE_FUNCTIONS(X)                                                                       \
    X(sws_freeContext) X(sws_getCachedContext) X(sws_getCoefficients) X(sws_getContext)            \
    X(sws_isSupportedOutput) X(sws_scale) X(sws_setColorspaceDetails)
#define AVCODEC_FUNCTIONS(X)                                                                       \
    X(av_packet_alloc) X(av_packet_free) X(av_packet_rescale_ts) X(av_packet_unref)                \
    X(avcodec_alloc_context3) X(avcodec_descriptor_get_by_name) X(avcodec_find_decoder)            \
    X(avcodec_find_decoder_by_name) X(avcodec_find_encoder) X(avcodec_find_encoder_by_name)        \
    X(avcodec_flush_buffers) X(avcodec_free_context) X(avcodec_get_name) X(avcodec_open2)          \
    X(avcodec_parameters_alloc) X(avcodec_parameters_copy) X(avcodec_parameters_free)              \
    X(avcodec_parameters_from_context) X(avcodec_parameters_to_context) X(avcodec_receive_frame)   \
    X(avcodec_receive_packet) X(avcodec_send_frame) X(avcodec_send_packet)
#define AVFORMAT_FUNCTIONS(X)                                                                      \
    X(av_codec_get_id) X(av_codec_get_tag) X(av_find_best_stream) X(av_guess_format)               \
    X(av_guess_frame_rate) X(av_guess_sample_aspect_ratio) X(av_interleaved_write_frame)           \
    X(av_probe_input_buffer2) X(av_read_frame) X(av_seek_frame)                                    \
    X(av_write_trailer) X(avformat_alloc_context) X(avformat_alloc_output_context2)                \
    X(avformat_close_input) X(avformat_find_stream_info) X(avformat_free_context)                  \
    X(avformat_index_get_entries_count) X(avformat_index_get_entry) X(avformat_new_stream)         \
    X(avformat_open_input) X(avformat_query_codec) X(avformat_write_header) X(avio_alloc_context)  \
    X(avio_context_free) X(avio_flush) X(avio_r8) X(avio_seek) X(avio_size)
// clang-format on

struct libav {
    AVUTIL_FUNCTIONS(LIBRARY_POINTER)
    SWRESAMPLE_FUNCTIONS(LIBRARY_POINTER)
    SWSCALE_FUNCTIONS(LIBRARY_POINTER)
    AVCODEC_FUNCTIONS(LIBRARY_POINTER)
    AVFORMAT_FUNCTIONS(LIBRARY_POINTER)
};

// Filled in once for the whole process, by the first libav_load().
extern const struct libav *const av;

bool libav_load(struct error *error);

// Whether `result` is not one of libav's errors. If it is, fails with "`action`: the reason".
bool libav_ok(int result, enum error_kind kind, const char *action, struct error *error);

// Wraps a call of one of libav's allocators, and ends the process if it returned null.
void *libav_allocated(void *object) __attribute__((returns_nonnull));

// Replaces `image` by the frame, reusing its memory. `scaler` must be set up to give RGBA of that
// size. Returns libav's result.
int libav_scale_to_image(struct image *image, struct SwsContext *scaler, const AVFrame *frame,
                         int width, int height);
