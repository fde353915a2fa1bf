/* recipe.c: the constants of the paper's fit and of the default one. */
#include "potts/recipe.h"

#include <math.h>

enum cv_recipe cv_recipe_of(const struct cv_options *options)
{
    if (options->method == CV_METHOD_GAUSSIAN)
        return options->gaussian_score == CV_GAUSSIAN_DI ? CV_RECIPE_GAUSSIAN_DI
                                                         : CV_RECIPE_GAUSSIAN;
    return options->preset == CV_PRESET_PAPER ? CV_RECIPE_PAPER : CV_RECIPE_DEFAULT;
}

bool cv_recipe_is_published(const struct cv_options *options)
{
    return cv_recipe_of(options) != CV_RECIPE_DEFAULT;
}

double cv_recipe_theta(const struct cv_options *options, double identity)
{
    if (options->theta != CV_AUTO)
        return options->theta;
    return cv_recipe_is_published(options) ? fmin(0.5, 0.1216 / identity) : 0.05;
}

/* The default is a fixed prior on the couplings, so its share falls as the rows grow. Its floor
 * keeps very deep fits quick. */
static double usual_penalty(const struct cv_options *options, double effective_rows)
{
    return cv_recipe_is_published(options) ? 0.005 : fmax(12 / effective_rows, 0.002);
}

double cv_recipe_coupling_penalty(const struct cv_options *options, double effective_rows)
{
    bool given = options->coupling_penalty != CV_AUTO;
    return given ? options->coupling_penalty : usual_penalty(options, effective_rows);
}

double cv_recipe_field_penalty(const struct cv_options *options, double effective_rows)
{
    bool given = options->field_penalty != CV_AUTO;
    return given ? options->field_penalty : 2 * usual_penalty(options, effective_rows);
}

double cv_recipe_tolerance(const struct cv_options *options)
{
    if (options->tolerance == CV_TOLERANCE_NORMAL)
        return cv_recipe_is_published(options) ? 0.005 : 0.02;
    return options->tolerance == CV_TOLERANCE_TIGHT ? CV_TIGHT_ERROR : options->tolerance;
}
