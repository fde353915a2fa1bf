/* metrics.c: precision, average precision and the area under the ROC curve, with ties. */
#include "evaluation/evaluation.h"

#include <math.h>

static int compare_sort_keys(const void *a, const void *b)
{
    const struct cv_prediction *x = a, *y = b;
    return x->sort_key != y->sort_key ? (x->sort_key < y->sort_key) - (x->sort_key > y->sort_key)
                                      : cv_ends_compare(a, b);
}

void cv_predictions_rank(struct cv_prediction *predictions, int64_t count)
{
    if (count)
        qsort(predictions, (size_t)count, sizeof *predictions, compare_sort_keys);
}

static void enter_tie(struct cv_walk *walk)
{
    walk->right_before += walk->tie_right;
    walk->known_before += walk->tie_known;
    walk->tie_right = walk->tie_known = 0;
    walk->tie_first = walk->tie_end;
    double sort_key = walk->predictions[walk->tie_first].sort_key;
    for (; walk->tie_end < walk->count && walk->predictions[walk->tie_end].sort_key == sort_key;
         walk->tie_end++) {
        walk->tie_right += walk->predictions[walk->tie_end].truth == 1;
        walk->tie_known += walk->predictions[walk->tie_end].truth >= 0;
    }
}

bool cv_walk_on(struct cv_walk *walk)
{
    if (walk->rank == walk->count)
        return false;
    if (walk->rank++ == walk->tie_end)
        enter_tie(walk);
    double passed =
        (double)(walk->rank - walk->tie_first) / (double)(walk->tie_end - walk->tie_first);
    walk->right = (double)walk->right_before + passed * (double)walk->tie_right;
    walk->known = (double)walk->known_before + passed * (double)walk->tie_known;
    return true;
}

struct cv_summary cv_summarize(const struct cv_prediction *predictions, int64_t count)
{
    struct cv_walk walk = {.predictions = predictions, .count = count};
    double area = 0, precisions = 0;
    while (cv_walk_on(&walk))
        if (walk.rank == walk.tie_end) {
            double wrong = (double)(walk.tie_end - walk.tie_first - walk.tie_right);
            area += wrong * (walk.right - (double)walk.tie_right / 2);
            precisions += (double)walk.tie_right * walk.right / (double)walk.rank;
        }
    double wrong = (double)count - walk.right;
    return (struct cv_summary){(int64_t)walk.right,
                               walk.right > 0 && wrong > 0 ? area / (walk.right * wrong) : NAN,
                               walk.right > 0 ? precisions / walk.right : NAN};
}

double cv_precision_at(const struct cv_prediction *predictions, int64_t count, int64_t rank)
{
    struct cv_walk walk = {.predictions = predictions, .count = count};
    while (walk.rank < rank && cv_walk_on(&walk))
        continue;
    return walk.rank ? walk.right / (double)walk.rank : NAN;
}
