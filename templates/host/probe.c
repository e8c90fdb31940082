/* Says of each target why this processor cannot run it: a line each, empty after the colon if it can. */

#include <stdio.h>

$helpers

static const char *obstacle(int target)
{
    switch (target) {
        $cases
    }
    return "it is for another kind of processor";
}

#ifdef __cplusplus
extern "C"
#endif
const char *polargen_probe(void);

const char *polargen_probe(void)
{
    static char report[$count * 128];
    char *end = report;
    for (int target = 1; target <= $count; target++)
        end += snprintf(end, 128, "target %d:%.100s\n", target, obstacle(target));
    return report;
}

#ifdef PROGRAM
int main(void)
{
    return fputs(polargen_probe(), stdout) < 0;
}
#endif
