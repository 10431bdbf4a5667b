#include "render/shadows/placement.h"

enum { UNIT_SIZE = SC_MIN_SHADOW_RESOLUTION / 2, UNIT_TEXELS = UNIT_SIZE * UNIT_SIZE };
enum { FREE, TAKEN, PINNED };

static size_t units_in(uint32_t size) {
    return (size_t)size * size / UNIT_TEXELS;
}

static sc_square cell_at(const sc_placement *placement, size_t unit, uint32_t size) {
    const size_t per_layer = units_in(placement->size.side), within = unit % per_layer;
    sc_square cell = {.layer = (uint32_t)(unit / per_layer), .size = size};
    for (unsigned bit = 0; bit < 12; bit++) {
        cell.x |= (uint32_t)(within >> 2 * bit & 1U) * UNIT_SIZE << bit;
        cell.y |= (uint32_t)(within >> (2 * bit + 1) & 1U) * UNIT_SIZE << bit;
    }
    return cell;
}

static void mark(sc_placement *placement, sc_square cell, int state) {
    if (cell.size == 0)
        return;
    size_t unit = cell.layer * units_in(placement->size.side);
    for (unsigned bit = 0; bit < 12; bit++)
        unit += (size_t)((cell.x / UNIT_SIZE >> bit & 1U) + 2 * (cell.y / UNIT_SIZE >> bit & 1U))
                << 2 * bit;
    memset(placement->units.items + unit, state, units_in(cell.size));
}

void sc_evict_map(sc_shadow_map *map) {
    memset(map->cells, 0, sizeof map->cells);
    memset(map->drawn, 0, sizeof map->drawn);
    map->is_drawn = map->is_pinned = false;
}

sconce_result sc_reserve_placement(sc_placement *placement, sc_atlas_size size) {
    return SC_RESERVE(placement->units, units_in(size.side) * size.layers);
}

void sc_reset_placement(sc_placement *placement, sc_shadow_layout *layout, sc_atlas_size size) {
    placement->size = size;
    placement->units.count = units_in(size.side) * size.layers;
    sc_unpin_maps(placement, layout);
    SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
        sc_evict_map(map);
    }
}

void sc_placement_free(sc_placement *placement) {
    free(placement->units.items);
}

static unsigned quarter_of(sc_square tile, uint32_t half) {
    return tile.x / half + 2 * (tile.y / half);
}

void sc_find_used_cells(sc_shadow_map *map) {
    const uint32_t half = sc_block_size(map, map->resolution) / 2;
    map->is_one_cell = false;
    map->used_cells = 0;
    for (int i = 0; i < SC_MAX_TILES; i++) {
        const sc_square tile = map->fit.tiles[i].square;
        if (tile.size == 0)
            continue;
        map->used_cells |= 1U << quarter_of(tile, half);
        map->is_one_cell |= SC_MAX(tile.x % half, tile.y % half) + tile.size > half;
    }
    if (map->is_one_cell)
        map->used_cells = 1;
}

/* 0 if the map does not use the cell. */
static uint32_t wanted_size(const sc_shadow_map *map, unsigned cell) {
    return map->used_cells >> cell & 1U ? sc_cell_size(map, map->resolution) : 0;
}

bool sc_is_placed(const sc_shadow_map *map) {
    for (unsigned i = 0; i < SC_MAX_CELLS; i++)
        if (map->cells[i].size != wanted_size(map, i))
            return false;
    return true;
}

/* Frees the cells that no longer suit their maps, with the tiles that are cached in them. */
static void free_unsuitable_cells(sc_shadow_map *map) {
    for (unsigned i = 0; i < SC_MAX_CELLS; i++) {
        const sc_square cell = map->cells[i];
        if (cell.size == 0 || cell.size == wanted_size(map, i))
            continue;
        for (sc_drawn_tile *tile = map->drawn; tile < map->drawn + SC_MAX_TILES; tile++)
            if (tile->square.layer == cell.layer && tile->square.x - cell.x < cell.size &&
                tile->square.y - cell.y < cell.size)
                *tile = (sc_drawn_tile){0};
        map->cells[i] = (sc_square){0};
        map->is_drawn = false;
    }
}

static void mark_taken_units(sc_placement *placement, sc_shadow_layout *layout) {
    SC_FOR_EACH (uint8_t, unit, placement->units) {
        *unit = *unit == PINNED ? PINNED : FREE;
    }
    SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
        if (map->is_pinned)
            continue;
        free_unsuitable_cells(map);
        for (unsigned i = 0; i < SC_MAX_CELLS; i++)
            mark(placement, map->cells[i], TAKEN);
    }
}

/* Searches from `*unit` on. Returns a square of size 0 if there is no room. */
static sc_square take_cell(sc_placement *placement, uint32_t size, size_t *unit) {
    const size_t length = units_in(size);
    for (; *unit + length <= placement->units.count; *unit += length) {
        uint8_t *run = placement->units.items + *unit;
        if (!memchr(run, TAKEN, length) && !memchr(run, PINNED, length)) {
            memset(run, TAKEN, length);
            return cell_at(placement, *unit, size);
        }
    }
    return (sc_square){0};
}

static bool are_placed(const sc_shadow_layout *layout, bool only_in_view) {
    SC_FOR_EACH (const sc_shadow_map, map, layout->maps) {
        if ((map->is_in_view || !only_in_view) && !sc_is_placed(map))
            return false;
    }
    return true;
}

/* Allocated largest first, cells leave no gaps in an empty atlas. */
static bool place_missing_cells(sc_placement *placement, sc_shadow_layout *layout,
                                bool only_in_view) {
    mark_taken_units(placement, layout);
    for (uint32_t size = placement->size.side; size >= UNIT_SIZE; size /= 2) {
        size_t unit = 0;
        SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
            for (unsigned i = 0; i < SC_MAX_CELLS && (map->is_in_view || !only_in_view); i++) {
                if (wanted_size(map, i) != size || map->cells[i].size > 0)
                    continue;
                map->cells[i] = take_cell(placement, size, &unit);
                map->is_drawn = false;
            }
        }
    }
    return are_placed(layout, only_in_view);
}

bool sc_place_maps(sc_placement *placement, sc_shadow_layout *layout, bool only_in_view) {
    if (are_placed(layout, only_in_view) || place_missing_cells(placement, layout, only_in_view))
        return true;
    SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
        if (!map->is_pinned)
            sc_evict_map(map);
    }
    return place_missing_cells(placement, layout, only_in_view);
}

sc_fit sc_placed_fit(const sc_shadow_map *map) {
    const uint32_t size = sc_cell_size(map, map->resolution);
    sc_fit fit = map->fit;
    for (sc_tile *tile = fit.tiles; tile < fit.tiles + SC_MAX_TILES; tile++) {
        if (tile->square.size == 0)
            continue;
        const sc_square cell = map->cells[quarter_of(tile->square, size)];
        tile->square.x = cell.x + tile->square.x % size;
        tile->square.y = cell.y + tile->square.y % size;
        tile->square.layer = cell.layer;
        const float half = (float)tile->square.size / 2;
        vec4s *row = &fit.rows[tile->row];
        row->x = (float)tile->square.x + half;
        row->y = (float)tile->square.y + half;
        row->w = (float)cell.layer;
    }
    return fit;
}

void sc_pin_map(sc_placement *placement, sc_shadow_map *map) {
    if (map->is_pinned)
        return;
    map->is_pinned = true;
    placement->pinned_texels += sc_map_texels(map, map->resolution);
    for (unsigned i = 0; i < SC_MAX_CELLS; i++)
        mark(placement, map->cells[i], PINNED);
}

void sc_unpin_maps(sc_placement *placement, sc_shadow_layout *layout) {
    if (placement->units.count > 0)
        memset(placement->units.items, FREE, placement->units.count);
    placement->pinned_texels = 0;
    SC_FOR_EACH (sc_shadow_map, map, layout->maps) {
        map->is_pinned = false;
    }
}
