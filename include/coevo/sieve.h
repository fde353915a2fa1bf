#ifndef COEVO_SIEVE_H
#define COEVO_SIEVE_H

#endif
