/* shards.h: which shard a pair belongs to. */
#ifndef CV_SHARDS_H
#define CV_SHARDS_H

#include <stdint.h>

/* All that the dealing knows of a family: its name, as a stem and a serial number. */
struct cv_serial_name {
    uint64_t stem, number;
};

struct cv_serial_name cv_serial_name_of(const char *name);

/* From 1 to `shard_count`. `a` is the family whose name sorts first. */
int64_t cv_shard_of(struct cv_serial_name a, struct cv_serial_name b, int64_t shard_count);

#endif
