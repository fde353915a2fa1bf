/** @file
 * libcoevo for C++20: owning handles, exceptions and spans over coevo.h. Include this header alone.
 *
 * Each member has the contract of the C function that it names. get() gives the C handle, and
 * Context::call() turns a C function's failure into an exception.
 */
#ifndef COEVO_COEVO_HPP
#define COEVO_COEVO_HPP

#include <coevo/alignment.hpp>
#include <coevo/context.hpp>
#include <coevo/evaluation.hpp>
#include <coevo/matching.hpp>
#include <coevo/potts.hpp>
#include <coevo/ranking.hpp>
#include <coevo/report.hpp>
#include <coevo/scores.hpp>
#include <coevo/sieve.hpp>
#include <coevo/simulation.hpp>
#include <coevo/table.hpp>

#endif
