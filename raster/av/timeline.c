#include "raster/av/timeline.h"

#include "raster/av/demuxer.h"

// Audio encoders put a few milliseconds of priming before the sound, and many muxers delay the
// video to match. Sound that leads the video by less than this, in seconds, is only that.
static const double max_priming = 0.05;

static bool is_video(const AVStream *stream) {
    return stream->codecpar->codec_type == AVMEDIA_TYPE_VIDEO &&
           !(stream->disposition & AV_DISPOSITION_ATTACHED_PIC);
}

struct timeline timeline_of(const AVFormatContext *format) {
    const bool knows_lengths = format->duration_estimation_method != AVFMT_DURATION_FROM_BITRATE;
    double video_start = INFINITY, sound_start = INFINITY, end = -INFINITY;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        const AVStream *stream = format->streams[i];
        if (stream->start_time == AV_NOPTS_VALUE)
            continue;
        const double tick = av_q2d(stream->time_base), start = (double)stream->start_time * tick;
        if (is_video(stream))
            video_start = fmin(video_start, start);
        else if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
            sound_start = fmin(sound_start, start);
        else
            continue;
        if (knows_lengths && stream->duration > 0)
            end = fmax(end, start + (double)stream->duration * tick);
    }
    // Matroska gives no stream a length, but states where the whole file ends.
    if (knows_lengths && format->duration > 0 && demuxer_is_one_of(format, "matroska"))
        end = (double)format->duration / AV_TIME_BASE;
    double start = sound_start < video_start - max_priming ? sound_start : video_start;
    if (isinf(start))
        start = 0;
    return (struct timeline){ start, fmax(start, end), isfinite(video_start) };
}
