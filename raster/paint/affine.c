#include "raster/paint/affine.h"

struct affine affine_multiply(const struct affine *outer, const struct affine *inner) {
    const struct point2 origin = affine_apply(outer, (struct point2){ inner->e, inner->f });
    return (struct affine){ outer->a * inner->a + outer->c * inner->b,
                            outer->b * inner->a + outer->d * inner->b,
                            outer->a * inner->c + outer->c * inner->d,
                            outer->b * inner->c + outer->d * inner->d,
                            origin.x,
                            origin.y };
}

void affine_translate(struct affine *m, double x, double y) {
    const struct point2 origin = affine_apply(m, (struct point2){ x, y });
    m->e = origin.x;
    m->f = origin.y;
}

void affine_scale(struct affine *m, double x, double y) {
    *m = (struct affine){ m->a * x, m->b * x, m->c * y, m->d * y, m->e, m->f };
}

void affine_rotate(struct affine *m, double angle) {
    const double sine = sin(angle), cosine = cos(angle);
    *m = affine_multiply(m, &(struct affine){ cosine, sine, -sine, cosine, 0, 0 });
}

bool affine_invert(struct affine *inverse, const struct affine *m) {
    const double determinant = affine_determinant(m);
    if (determinant == 0 || !isfinite(determinant))
        return false;
    const struct affine result = { m->d / determinant,
                                   -m->b / determinant,
                                   -m->c / determinant,
                                   m->a / determinant,
                                   (m->c * m->f - m->d * m->e) / determinant,
                                   (m->b * m->e - m->a * m->f) / determinant };
    if (!affine_is_finite(&result))
        return false;
    *inverse = result;
    return true;
}

bool affine_is_finite(const struct affine *m) {
    return isfinite(m->a) && isfinite(m->b) && isfinite(m->c) && isfinite(m->d) && isfinite(m->e) &&
           isfinite(m->f);
}

// The larger singular value.
double affine_max_scale(const struct affine *m) {
    return (point2_length((struct point2){ m->a + m->d, m->b - m->c }) +
            point2_length((struct point2){ m->a - m->d, m->b + m->c })) /
           2;
}

struct box2 affine_apply_box(const struct affine *m, struct box2 box) {
    const struct point2 corners[] = { affine_apply(m, (struct point2){ box.left, box.top }),
                                      affine_apply(m, (struct point2){ box.right, box.top }),
                                      affine_apply(m, (struct point2){ box.right, box.bottom }),
                                      affine_apply(m, (struct point2){ box.left, box.bottom }) };
    return box2_of_points(corners, 4);
}
