// The grid cells, shaded by on-time share, by its change from today, or by demand.
import { countOf, element } from "./dom.js";
import { LAND, ORANGE_TO_BLUE, PALE_TO_PURPLE } from "./palette.js";

/** A share of fewer calls than this is mostly chance, so its cell is drawn small. */
const FEW_CALLS = 3;

/**
 * A cell takes the colour of the first break above its value.
 * @typedef {{title: string, value: (cell: MapCell) => number, breaks: number[], colours: string[], labels: string[]}} Scale
 */

/**
 * @param {MapData} data
 * @returns {Scale}
 */
function demandScale(data) {
    const counts = data.cells.map((cell) => cell[2]).sort((a, b) => a - b);
    const ranked = [0.3, 0.6, 0.85, 0.96].map((share) => counts[Math.floor(share * counts.length)] ?? 0);
    const breaks = [...new Set(ranked.map((count) => Math.max(2, Math.ceil(Number(count.toPrecision(2))))))];
    return {
        title: "Calls in each cell",
        value: (cell) => cell[2],
        breaks,
        colours: PALE_TO_PURPLE,
        labels: [`under ${breaks[0]}`, ...breaks.map((low) => `${low}+`)],
    };
}

/**
 * @param {MapData} data
 * @param {MapView} view
 * @returns {Scale}
 */
function cellScale(data, view) {
    if (view.shading === "demand") return demandScale(data);
    if (view.shading === "change") {
        return {
            title: "Points of on-time share gained on today",
            value: ([, , calls, onTime, today]) => (100 * (onTime - today)) / calls,
            breaks: [-25, -5, 5, 25],
            colours: ORANGE_TO_BLUE,
            labels: ["under −25", "−25 to −5", "−5 to +5", "+5 to +25", "+25 or more"],
        };
    }
    return {
        title: `Calls reached within ${data.onTimeMinutes} min`,
        value: ([, , calls, onTime, today]) => (100 * (view.plan === "current" ? today : onTime)) / calls,
        breaks: [20, 40, 60, 80],
        colours: ORANGE_TO_BLUE,
        labels: ["under 20%", "20–40%", "40–60%", "60–80%", "80% or more"],
    };
}

/**
 * @param {MapData} data
 * @param {MapCell} cell
 */
function cellDescription(data, [, , calls, onTime, today]) {
    const share = (/** @type {number} */ count) => `${Math.round((100 * count) / calls)}%`;
    const onToday = data.hasCurrent ? ` as recommended, ${share(today)} today` : "";
    return element("span", {}, `${countOf(calls, "call")}: ${share(onTime)} on time${onToday}`);
}

/**
 * @param {MapData} data
 * @param {MapCell} cell
 * @returns {L.LatLngBounds}
 */
export function cellBounds(data, [lat, lon], scale = 1) {
    return L.latLng(lat, lon).toBounds(scale * data.cellMetres);
}

/**
 * @param {L.LayerGroup} layer
 * @param {MapData} data
 * @param {MapView} view
 * @returns {HTMLElement} The legend.
 */
export function drawCells(layer, data, view) {
    const scale = cellScale(data, view);
    const shrinks = view.shading !== "demand";
    for (const cell of data.cells) {
        const few = shrinks && cell[2] < FEW_CALLS;
        const shaded = cell[2] > 0 && !view.period;
        const look = { stroke: false, fillOpacity: 0.9 };
        if (few || !shaded) {
            L.rectangle(cellBounds(data, cell), { ...look, fillColor: LAND, interactive: false }).addTo(layer);
        }
        if (!shaded) continue;
        const fillColor = scale.colours[scale.breaks.filter((low) => scale.value(cell) >= low).length];
        L.rectangle(cellBounds(data, cell, few ? 0.55 : 1), { ...look, fillColor })
            .bindTooltip(() => cellDescription(data, cell), { sticky: true })
            .addTo(layer);
    }
    const steps = scale.labels.map((label, step) =>
        element("li", {}, element("i", { style: `background: ${scale.colours[step]}` }), label),
    );
    const small = shrinks ? ` Small: under ${FEW_CALLS} calls. Grey: none.` : "";
    const caption = `, in ${data.source}; ${data.cellMetres} m cells.${small}`;
    return element(
        "div",
        {},
        element("ul", { class: "ramp" }, ...steps),
        element("p", {}, element("b", {}, scale.title), caption),
    );
}
