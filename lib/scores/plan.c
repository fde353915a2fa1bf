/* plan.c: what scoring an alignment would take, as a table. */
#include "core/table_rows.h"
#include "potts/model/model.h"
#include "scores/cost.h"

#include <coevo/scores.h>
#include <math.h>

coevo_status coevo_scores_plan(coevo_context *ctx, const coevo_alignment *alignment,
                               coevo_table **plan)
{
    static const struct cv_column columns[] = {
        {"sequences", CV_INTEGER}, {"columns", CV_INTEGER},     {"memory_bytes", CV_INTEGER},
        {"core_seconds", CV_REAL}, {"model_bytes", CV_INTEGER}, {0}};
    CV_CLEAR(plan);
    CV_REQUIRE(ctx, alignment && plan);
    double seconds = cv_scores_seconds(ctx, alignment->rows, cv_variety_of(alignment)), slowness;
    double bytes = ceil(cv_scores_memory(ctx, alignment->rows, alignment->columns));
    CV_TRY(cv_measure_slowness(ctx, seconds, &slowness));
    if (bytes > cv_memory_limit(ctx))
        cv_warn(ctx,
                "%.0fM is past the limit of %.0fM, so the fit would refuse; raise `max-memory`",
                ceil(bytes / 0x1p20), floor(cv_memory_limit(ctx) / 0x1p20));
    struct cv_rows rows;
    cv_rows_start(ctx, columns, 1, &rows);
    cv_rows_number(&rows, (double)alignment->rows);
    cv_rows_number(&rows, (double)alignment->columns);
    cv_rows_number(&rows, bytes);
    cv_rows_number(&rows, seconds * slowness);
    cv_rows_number(&rows, cv_model_memory(alignment->columns, cv_pairs_of(alignment->columns)));
    return cv_rows_finish(&rows, plan);
}
