/* specimen.h: regions paired with a description that tells their points without the engine. */
#ifndef TEST_SPECIMEN_H
#define TEST_SPECIMEN_H

#include "format/input.h"
#include "region/overlay.h"
#include "support/random.h"

typedef struct Description Description;

typedef struct Specimen {
    TsRegion region;
    const Description *description;
    int leaves; /* simple shapes in the description, which is what a question about a point costs */
    int line;   /* of the recipe that is being written */
} Specimen;

/* A map with the numbers that it was made from, so that a recipe can name it. */
typedef struct Move {
    enum {
        MOVE_AFFINE,
        MOVE_ROTATE,
        MOVE_SCALE
    } kind;
    double numbers[6];
} Move;

static inline Move rotation(double angle, TsPoint center)
{
    return (Move){MOVE_ROTATE, {angle, center.x, center.y}};
}

static inline Move scaling(double x_factor, double y_factor, TsPoint center)
{
    return (Move){MOVE_SCALE, {x_factor, y_factor, center.x, center.y}};
}

static inline Move affine(double xx, double xy, double yx, double yy, double dx, double dy)
{
    return (Move){MOVE_AFFINE, {xx, xy, yx, yy, dx, dy}};
}

TsAffine map_of(Move move);

/* From now on every specimen that is made prints its line of a recipe; see recipe.h. */
void start_recipe(void);

/* Prints a line if a recipe is being written, and gives its number. */
int note_in_recipe(const char *format, ...) TS_PRINTF(1, 2);

typedef enum ShapeKind {
    SHAPE_LATTICE_POLYGON, /* may cross and overlap itself; filled even-odd */
    SHAPE_BOX,
    SHAPE_STAR,
    SHAPE_DISC,
    SHAPE_PILL, /* two lines and two tangent arcs */
    SHAPE_ELLIPSE,
    SHAPE_BEZIERS,
    SHAPE_POLYNOMIAL,
    SHAPE_KINDS
} ShapeKind;

#define STRAIGHT_KINDS SHAPE_DISC

/* Within about 4 of the origin, and mostly on a lattice of half units, so that coincidences are common. */
Specimen random_specimen(TsContext *ctx, Random *random, ShapeKind kind);

Specimen combined_specimen(TsContext *ctx, TsOperation operation, const Specimen *a, const Specimen *b);
Specimen complement_specimen(TsContext *ctx, const Specimen *specimen);
Specimen mapped_specimen(TsContext *ctx, const Specimen *specimen, Move move);

/* As if its coordinates had been typed in, so that it differs from its twin by real slivers. */
Specimen exact_specimen(TsContext *ctx, const Specimen *specimen);

/* Any literal of the type. Its points are told by the engine. */
Specimen literal_specimen(TsContext *ctx, TsText literal);

bool specimen_holds(const Specimen *specimen, TsPoint point);

#endif
