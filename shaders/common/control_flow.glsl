// Loops and selections whose best form depends on the driver.

// A loop that is tested at its end: AMD's compiler may duplicate the body of one that is tested at
// its start, and lavapipe runs that body once more.
#if HEAD_TESTED_LOOPS
#include "cpu_drivers/head_tested_loops.glsl"
#else
#define WHILE(condition) if (condition) do
#define END_WHILE(condition) while (condition);
#endif

#if BRANCH_FREE
#include "cpu_drivers/branch_free.glsl"
#else
#define select(condition, if_true, if_false) ((condition) ? (if_true) : (if_false))
#define idle_lanes_to_zero(is_active, coordinates) (coordinates)
#endif
