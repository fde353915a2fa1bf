/* machine.h: what this process may use, which on a cluster is less than the machine has. */
#ifndef CV_MACHINE_H
#define CV_MACHINE_H

int cv_usable_cores(void);
double cv_usable_memory(void);

/* The bytes that `ulimit -v` and `ulimit -d` allow, or infinity. */
double cv_address_limit(void);

/* What control groups of version 1 or 2 allow, or infinity. /proc and /sys are sought under `root`,
 * which is "" except in tests. */
double cv_group_cores(const char *root);
double cv_group_memory(const char *root);

/* Seconds on a clock that never goes back. */
double cv_seconds(void);

/* The processor time that the calling thread has used. */
double cv_thread_seconds(void);

#endif
