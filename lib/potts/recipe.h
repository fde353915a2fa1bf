/* recipe.h: what `auto` and `normal` mean for a fit, under each preset. docs/accuracy.md has the
 * reasons for the default's values. */
#ifndef CV_RECIPE_H
#define CV_RECIPE_H

#include "core/options.h"

enum cv_recipe {
    CV_RECIPE_DEFAULT,
    CV_RECIPE_PAPER,
    CV_RECIPE_GAUSSIAN,
    CV_RECIPE_GAUSSIAN_DI,
    CV_RECIPES
};

enum cv_recipe cv_recipe_of(const struct cv_options *options);

/* All but the default are. */
bool cv_recipe_is_published(const struct cv_options *options);

/* `identity` is the mean share of equal columns over all pairs of rows. */
double cv_recipe_theta(const struct cv_options *options, double identity);

double cv_recipe_coupling_penalty(const struct cv_options *options, double effective_rows);
double cv_recipe_field_penalty(const struct cv_options *options, double effective_rows);

#define CV_TIGHT_ERROR 5e-5

/* The wanted error of a pair's norm. */
double cv_recipe_tolerance(const struct cv_options *options);

#endif
