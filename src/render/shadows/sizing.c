#include "render/shadows/sizing.h"

#include "render/shadows/budget.h"

sc_atlas_size sc_atlas_within(sc_atlas_size size, uint64_t texels) {
    if (sc_atlas_texels(size) <= texels)
        return size;
    uint32_t side = size.side;
    /* With two layers or more, rounding down loses less than a third. */
    while (side > SC_MIN_SHADOW_RESOLUTION && UINT64_C(2) * side * side > texels)
        side /= 2;
    return sc_atlas_holding(texels - texels % ((uint64_t)side * side), side);
}

sc_atlas_size sc_next_atlas_size(const sc_sizing_params *params) {
    const sc_atlas_size current = params->current;
    const uint64_t held = sc_atlas_texels(current), wanted = sc_atlas_texels(params->wanted);
    const bool is_allowed = held <= params->budget;
    if (is_allowed && params->is_sufficient) {
        /* Saving memory is not worth more than a few frames at half the resolution. */
        const bool shrinks = params->should_shrink && wanted < held && params->room >= wanted / 4;
        const sc_atlas_size smaller = sc_atlas_within(params->wanted, params->room);
        return shrinks && sc_atlas_texels(smaller) >= params->minimum ? smaller : current;
    }
    if (wanted <= params->room)
        return params->wanted;

    /* The final atlas has to coexist with a bridge. */
    const uint64_t bridge_minimum =
        sc_atlas_texels(sc_atlas_holding(params->minimum, SC_MIN_SHADOW_RESOLUTION));
    const sc_atlas_size goal =
        sc_atlas_within(params->wanted, params->budget - SC_MIN(bridge_minimum, params->budget));
    const uint64_t goal_texels = sc_atlas_texels(goal), beside_goal = params->budget - goal_texels;
    const bool is_usable = is_allowed && held >= params->minimum;
    if (is_usable && goal.side <= current.side && goal_texels <= held)
        return current;
    if (goal_texels <= params->room && goal_texels >= params->minimum)
        return goal;
    if (is_usable && held <= beside_goal) /* the current atlas is the bridge */
        return current;
    const uint64_t bridge_limit = SC_MIN(params->room, beside_goal);
    sc_atlas_size bridge = sc_atlas_within(params->wanted, bridge_limit);
    if (sc_atlas_texels(bridge) < params->minimum)
        bridge = sc_atlas_holding(params->minimum, SC_MIN_SHADOW_RESOLUTION);
    if (sc_atlas_texels(bridge) <= bridge_limit && bridge.layers <= SC_MAX_ATLAS_LAYERS)
        return bridge;
    /* No bridge holds every map. An atlas that does not either is given up, to make room. */
    return is_usable || (is_allowed && params->room + held < params->budget)
               ? current
               : sc_atlas_within(params->wanted, bridge_limit);
}
