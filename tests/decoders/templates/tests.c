/* A Criterion test for each decoder that one compiler builds. */

#include <criterion/criterion.h>

#define CHECK(suite, name)                                                                         \
    void check_##name(void);                                                                       \
    Test(suite, name)                                                                              \
    {                                                                                              \
        check_##name();                                                                            \
    }

#define SKIP(suite, name, reason)                                                                  \
    Test(suite, name)                                                                              \
    {                                                                                              \
        cr_log_warn("skipped " #name ": " reason);                                                 \
        cr_skip_test(reason);                                                                      \
    }

$tests
