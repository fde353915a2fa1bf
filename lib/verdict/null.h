/* null.h: the law of the excess of a pair that does not interact. */
#ifndef CV_NULL_H
#define CV_NULL_H

#include <stdint.h>

struct cv_null {
    double median, scale; /* of a Gumbel law */
    double pairs;         /* how many pairs' worth of evidence the scale rests on */
};

/* Starts from what unrelated pairs usually show, and moves towards what this screen shows, the more
 * the larger it is. `excesses` are sorted, largest first. */
struct cv_null cv_null_fit(const double *excesses, int64_t count);

double cv_null_p_value(const struct cv_null *null, double excess);

#endif
