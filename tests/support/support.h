/* support.h: what every suite shares. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <check.h>
#include <coevo/coevo.h>
#include <stdbool.h>
#include <string.h>

/* Each suite defines this, and adds its tests to `tests`. */
void add_tests(TCase *tests);

/* A fresh context for each test. */
extern coevo_context *ctx;

#define assert_ok(call) check_status((call), COEVO_OK, "", __FILE__, __LINE__)
/* The call gives `status`, with a message that contains `words`. */
#define assert_fails(call, status, words)                                                          \
    check_status((call), (status), (words), __FILE__, __LINE__)
void check_status(coevo_status found, coevo_status wanted, const char *words, const char *file,
                  int line);

/* Whether COEVO_DATA is set. If not, says that `what` was skipped. Call it from add_tests. */
bool have_data(const char *what);

/* Paths under COEVO_DATA and in the test's own temporary folder. They last for the test. */
const char *data_path(const char *name);
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *content);

/* Every message that `ctx` has logged in this test, one a line. */
const char *logged(void);

void support_setup(void);
void support_teardown(void);

#endif
