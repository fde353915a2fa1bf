/* random.c: normal deviates and shuffles. */
#include "core/random.h"

#include <math.h>

double cv_random_normal(struct cv_random *random)
{
    double radius = sqrt(-2 * log(1 - cv_random_uniform(random)));
    return radius * cos(2 * M_PI * cv_random_uniform(random));
}

void cv_random_shuffle(struct cv_random *random, void *items, int64_t count, size_t size)
{
    for (int64_t last = count - 1; last > 0; last--) {
        unsigned char *a = (unsigned char *)items + last * size;
        unsigned char *b = (unsigned char *)items + cv_random_below(random, last + 1) * size;
        for (size_t i = 0; i < size; i++) {
            unsigned char held = a[i];
            a[i] = b[i];
            b[i] = held;
        }
    }
}
