// WebP, through libwebp: a still, or the first frame of an animation.
#include <webp/demux.h>

#include "raster/read/decoders.h"
#include "raster/read/profile.h"

// The demuxer has made sure that the frame lies inside the canvas.
static bool draw_first_frame(struct image *image, const WebPDemuxer *demuxer) {
    WebPIterator frame;
    if (!WebPDemuxGetFrame(demuxer, 1, &frame))
        return false;
    uint8_t *corner = image_pixel(image, frame.x_offset, frame.y_offset);
    const size_t room = image_bytes(image) - (size_t)(corner - image->pixels);
    const bool drawn = WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, corner, room,
                                          image->width * 4);
    WebPDemuxReleaseIterator(&frame);
    return drawn;
}

static bool read_image(struct image *image, const WebPDemuxer *demuxer, bool ignores_tags,
                       struct error *error) {
    if (!image_create(image, (int)WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH),
                      (int)WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT), error))
        return false;
    if (!draw_first_frame(image, demuxer))
        return fail(error, ERROR_INPUT, "bad WebP: its pixels are damaged");
    WebPChunkIterator profile;
    if (!ignores_tags && WebPDemuxGetChunk(demuxer, "ICCP", 1, &profile)) {
        profile_apply_icc(image, profile.chunk.bytes, profile.chunk.size);
        WebPDemuxReleaseChunkIterator(&profile);
    }
    return true;
}

bool webp_decode(struct image *image, struct encoded file, struct error *error) {
    WebPDemuxState state;
    WebPDemuxer *demuxer = WebPDemuxPartial(&(WebPData){ file.bytes, file.length }, &state);
    const bool decoded =
        demuxer && state == WEBP_DEMUX_DONE
            ? read_image(image, demuxer, file.ignores_tags, error)
            : fail(error, ERROR_INPUT,
                   state == WEBP_DEMUX_PARSE_ERROR ? "bad WebP: its chunks are damaged"
                                                   : "the WebP is cut off");
    WebPDemuxDelete(demuxer);
    return decoded;
}
