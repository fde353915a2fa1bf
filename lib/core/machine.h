/* machine.h: what this process may use, which on a cluster is less than the machine has. */
#ifndef CV_MACHINE_H
#define CV_MACHINE_H

int cv_usable_cores(void);
double cv_usable_memory(void);

/* Seconds on a clock that never goes back. */
double cv_seconds(void);

#endif
