#include "reference/reference.h"

#include "check/reference/reference.h"

enum { TOLERATED_LEVELS = 2 };
#define TOLERATED_FRACTION 0.003 /* for thin shadows that the reference's rays miss */

size_t check_against_reference(const picture *image, const sconce_scene *scene,
                               const sconce_camera_desc *camera, const char *label) {
    reference expected = {.width = WIDTH, .height = HEIGHT, .margin = 1};
    OK(trace_reference(&expected, scene, camera));
    const comparison found =
        compare_with_reference(&expected, (const uint8_t *)image->at, TOLERATED_LEVELS);
    free_reference(&expected);

    const pixel_error *worst = &found.worst;
    REQUIRE(found.judged > WIDTH * HEIGHT / 8, "%s: only %zu pixels show anything to judge", label,
            found.judged);
    REQUIRE((double)found.wrong <= TOLERATED_FRACTION * (double)found.judged,
            "%s: %zu of %zu pixels are wrong; %u,%u is %d %d %d, not %d %d %d", label, found.wrong,
            found.judged, worst->x, worst->y, worst->drawn[0], worst->drawn[1], worst->drawn[2],
            worst->expected[0], worst->expected[1], worst->expected[2]);
    return found.shadowed;
}
