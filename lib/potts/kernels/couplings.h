/* couplings.h: keeps a stripe's couplings in step with its duals, and reads logits from them.
 *
 * Steps are rounded to 16 bits, and the duals take exactly what was rounded, so writing loses
 * nothing at any tolerance. Coarse reading rounds each coupling, and so adds noise to the logits.
 */
#ifndef CV_COUPLINGS_H
#define CV_COUPLINGS_H

#include "potts/kernels/sweep.h"

static const float FINE_LOGIT_UNIT = 0x1p-20F;

/* A word's bounds, less room for each row's rounding; and the coarse logit that is too near one. */
static const float MOST_OF_16_BITS = 32767 - CV_BATCH_ROWS, MOST_OF_32_BITS = 2e9F;
static const float NEARLY_OUT_OF_RANGE = 24576;

INLINE int64_t panel_end(const struct cv_stripe *stripe, int64_t panel)
{
    int64_t end = (panel + 1) * CV_PANEL_SITES;
    return end < stripe->sites ? end : stripe->sites;
}

INLINE class_pair *pair_of(float *lines, const struct cv_stripe *stripe, int64_t row, int64_t pair)
{
    return (class_pair *)lines + row * (stripe->classes / 2) + pair;
}

INLINE void prefetch_pair(const class_pair *pair)
{
    EACH_CLASS(c, BOTH_CLASSES)
        __builtin_prefetch(&pair->of[c], 1, 2);
}

/* Gives the unit in which no sum of these rows' lines is beyond `most`. */
static class_pair choose_unit(const struct cv_stripe *stripe, float *lines, const int32_t *rows,
                              int count, int64_t pair, float most)
{
    class_pair unit;
    for (int c = 0; c < 2; c++)
        for (int p = 0; p < PARTS; p++) {
            floats sum = {0}, sizes = splat(1e-20F);
            for (int n = 0; n < count; n++) {
                floats value = pair_of(lines, stripe, rows ? rows[n] : n, pair)->of[c].part[p];
                sum += value;
                sizes += magnitude(value);
            }
            unit.of[c].part[p] = (sizes + magnitude(sum)) * (0.5F / most);
        }
    return unit;
}

/* Fills the subsets with a batch's rounded steps, and gives their sum. */
static class_pair round_steps(const struct cv_stripe *stripe, const struct cv_batch *batch,
                              int64_t pair, struct sweep *writer)
{
    for (int n = 0; n < batch->count; n++)
        prefetch_pair(pair_of(stripe->duals, stripe, batch->rows[n], pair));
    class_pair unit = choose_unit(stripe, stripe->steps, NULL, batch->count, pair, MOST_OF_16_BITS);
    for (int p = 0; p < PARTS; p++) {
        const floats inverse[2] = {1 / unit.of[0].part[p], 1 / unit.of[1].part[p]};
        for (int n = 0; n < batch->count; n++) {
            const class_pair *step = pair_of(stripe->steps, stripe, n, pair);
            const floats units[2] = {step->of[0].part[p] * inverse[0],
                                     step->of[1].part[p] * inverse[1]};
            unsigneds word = pack(units, BOTH_CLASSES);
            row_subset(writer->subsets, batch->positions[n])->part[p] = word;
            EACH_CLASS(c, BOTH_CLASSES)
                pair_of(stripe->duals, stripe, batch->rows[n], pair)->of[c].part[p] +=
                    unpack(word, BOTH_CLASSES, c) * unit.of[c].part[p];
        }
    }
    writer->scale = unit;
    word_line total = sum_subsets(batch, writer->subsets);
    EACH_CLASS(c, BOTH_CLASSES)
        EACH_PART(p)
            unit.of[c].part[p] *= unpack(total.part[p], BOTH_CLASSES, c);
    return unit;
}

INLINE void add_pair(class_pair *to, const class_pair *amount)
{
    EACH_CLASS(c, BOTH_CLASSES)
        EACH_PART(p)
            to->of[c].part[p] += amount->of[c].part[p];
}

static void write_panel(const struct cv_stripe *stripe, const struct cv_batch *batch, int64_t panel,
                        const struct sweep *writer, class_pair total)
{
    const int32_t *first = stripe->first_feature;
    class_pair *table = writer->table;
    for (int64_t site = panel * CV_PANEL_SITES; site < panel_end(stripe, panel); site++)
        prefetch_pair(&table[first[site]]);
    sweep_panel(*writer, batch, panel, BOTH_CLASSES, true);
    for (int64_t site = panel * CV_PANEL_SITES; site < panel_end(stripe, panel); site++)
        add_pair(&table[first[site]], &total);
    /* A site does not feed its own lane, nor one that a mask keeps it from. */
    for (int64_t site = panel * CV_PANEL_SITES; site < panel_end(stripe, panel); site++)
        if (stripe->masked || (uint64_t)(site - stripe->first_site) < CV_STRIPE_SITES)
            for (int32_t n = first[site]; n < first[site + 1]; n++)
                EACH_CLASS(c, BOTH_CLASSES)
                    EACH_PART(p)
                        table[n].of[c].part[p] *= ((const line *)stripe->inputs)[site].part[p];
}

static void read_panel(const struct cv_stripe *stripe, const struct cv_batch *batch, int64_t panel,
                       const struct sweep readers[2], bool coarse, class_pair *common)
{
    class_pair sum = {{{{{0}}}}};
    for (int64_t site = panel * CV_PANEL_SITES; site < panel_end(stripe, panel); site++)
        add_pair(&sum, &readers->table[stripe->first_feature[site]]);
    add_pair(common, &sum);
    if (coarse) {
        sweep_panel(readers[0], batch, panel, BOTH_CLASSES, false);
    } else {
        sweep_panel(readers[0], batch, panel, FIRST_CLASS, false);
        sweep_panel(readers[1], batch, panel, SECOND_CLASS, false);
    }
}

/* Tells whether they were safely within range. */
static bool finish_logits(const struct cv_stripe *stripe, const struct cv_batch *batch,
                          int64_t pair, const struct sweep readers[2], bool coarse,
                          class_pair common)
{
    for (int c = 0; c < (coarse ? 1 : 2); c++)
        spread_subsets(batch, readers[c].subsets);
    floats largest = {0};
    for (int n = 0; n < batch->count; n++)
        EACH_CLASS(c, BOTH_CLASSES) {
            const word_line *sum = row_subset(readers[coarse ? 0 : c].subsets, batch->positions[n]);
            EACH_PART(p) {
                floats units = unpack(sum->part[p], coarse ? BOTH_CLASSES : FIRST_CLASS, c);
                largest = larger(largest, magnitude(units));
                pair_of(stripe->logits, stripe, n, pair)->of[c].part[p] =
                    common.of[c].part[p] +
                    units * (coarse ? CV_COARSE_LOGIT_UNIT : FINE_LOGIT_UNIT);
            }
        }
    bool safe = true;
    for (int lane = 0; coarse && lane < LANES; lane++)
        safe &= largest[lane] < NEARLY_OUT_OF_RANGE;
    return safe;
}

/* A panel is read right after it is written, while it is in the cache. */
static bool exchange(const struct cv_stripe *stripe, const struct cv_batch *done,
                     const struct cv_batch *next, bool coarse)
{
    word_line *subsets = (word_line *)stripe->subsets;
    bool safe = true;
    for (int64_t pair = 0; pair < stripe->classes / 2; pair++) {
        class_pair *table =
            (class_pair *)stripe->couplings + pair * stripe->first_feature[stripe->sites];
        class_pair *fields = (class_pair *)stripe->fields + pair, total = {{{{{0}}}}};
        struct sweep writer = {.table = table, .subsets = subsets}, readers[2] = {writer, writer};
        if (done)
            total = round_steps(stripe, done, pair, &writer);
        EACH_CLASS(c, BOTH_CLASSES) {
            EACH_PART(p)
                fields->of[c].part[p] += stripe->field_scale * total.of[c].part[p];
            readers[c].subsets += (c + 1L) * CV_BATCH_SUBSETS;
            readers[c].scale.of[0].part[0] =
                splat(1 / (coarse ? CV_COARSE_LOGIT_UNIT : FINE_LOGIT_UNIT));
            if (next && (c == 0 || !coarse))
                clear_subsets(next, readers[c].subsets);
        }
        class_pair common = *fields;
        for (int64_t panel = 0; panel < cv_panel_count(stripe->sites); panel++) {
            if (done)
                write_panel(stripe, done, panel, &writer, total);
            if (next)
                read_panel(stripe, next, panel, readers, coarse, &common);
        }
        if (next)
            safe &= finish_logits(stripe, next, pair, readers, coarse, common);
    }
    return safe;
}

/* Adds one class of a batch's duals to a panel, at full precision, and their sum to `total`. */
INLINE void rebuild_class(const struct cv_stripe *stripe, const struct cv_batch *batch,
                          int64_t panel, int64_t pair, const struct sweep *writer,
                          enum packing which, class_pair *total)
{
    for (int p = 0; p < PARTS; p++) {
        const floats inverse = 1 / writer->scale.of[which].part[p];
        for (int n = 0; n < batch->count; n++) {
            floats dual = pair_of(stripe->duals, stripe, batch->rows[n], pair)->of[which].part[p];
            const floats units[2] = {dual * inverse};
            row_subset(writer->subsets, batch->positions[n])->part[p] = pack(units, FIRST_CLASS);
        }
    }
    word_line sum = sum_subsets(batch, writer->subsets);
    EACH_PART(p)
        total->of[which].part[p] += unpack(sum.part[p], which, 0) * writer->scale.of[which].part[p];
    sweep_panel(*writer, batch, panel, which, true);
}

static void rebuild(const struct cv_stripe *stripe, const struct cv_batch *batches, int64_t count,
                    int64_t panel, float *couplings, int64_t stride)
{
    const int32_t *first = stripe->first_feature;
    const int64_t begin = panel * CV_PANEL_SITES, end = panel_end(stripe, panel);
    for (int64_t pair = 0; pair < stripe->classes / 2; pair++) {
        struct sweep writer = {.table = (class_pair *)couplings + pair * stride,
                               .origin = first[begin],
                               .subsets = (word_line *)stripe->subsets};
        class_pair total = {{{{{0}}}}};
        memset(writer.table, 0, (size_t)(first[end] - first[begin]) * sizeof *writer.table);
        for (const struct cv_batch *batch = batches; batch < batches + count; batch++) {
            writer.scale = choose_unit(stripe, stripe->duals, batch->rows, batch->count, pair,
                                       MOST_OF_32_BITS);
            rebuild_class(stripe, batch, panel, pair, &writer, FIRST_CLASS, &total);
            rebuild_class(stripe, batch, panel, pair, &writer, SECOND_CLASS, &total);
        }
        for (int64_t site = begin; site < end; site++)
            add_pair(&writer.table[first[site] - first[begin]], &total);
    }
}

static void measure(const struct cv_stripe *stripe, float *norms)
{
    const line *couplings = (const line *)stripe->couplings;
    const int32_t *first = stripe->first_feature;
    memset(norms, 0, (size_t)stripe->sites * sizeof(line));
    for (int pair = 0; pair < stripe->classes / 2; pair++)
        for (int64_t site = 0; site < stripe->sites; site++) {
            line squares = ((line *)norms)[site];
            for (int32_t n = 2 * first[site]; n < 2 * first[site + 1]; n++, couplings++)
                EACH_PART(p)
                    squares.part[p] += couplings->part[p] * couplings->part[p];
            ((line *)norms)[site] = squares;
        }
    for (int64_t at = 0; at < stripe->sites * CV_STRIPE_SITES; at++)
        norms[at] = __builtin_sqrtf(norms[at]);
}

static void extrapolate(float *values, float *previous, int64_t lines, float momentum)
{
    for (int64_t at = 0; at < lines * PARTS; at++) {
        floats value = ((floats *)values)[at];
        ((floats *)values)[at] = value + momentum * (value - ((floats *)previous)[at]);
        ((floats *)previous)[at] = value;
    }
}

#endif
