/* tour.h: an order of the rows in which neighbours are alike. */
#ifndef CV_TOUR_H
#define CV_TOUR_H

#include "potts/training.h"

/* Fills `order` with each row's number once. It does not depend on the kernels or threads. */
coevo_status cv_tour(coevo_context *ctx, const uint8_t *states, int64_t rows, int64_t columns,
                     int32_t *order);

#endif
