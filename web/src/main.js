// The page's text and tables are complete without scripts. This adds the charts and the map.
import { drawCharts } from "./charts.js";
import { drawMap } from "./map.js";

const refits = [drawCharts()];
const mapPanel = document.getElementById("map-panel");
if (mapPanel) refits.push(drawMap(mapPanel, JSON.parse(document.getElementById("map-data")?.textContent ?? "")));

// A browser takes its picture for the printer before it reports the new size, so give the page that size first.
for (const event of ["beforeprint", "afterprint"]) {
    window.addEventListener(event, () => {
        document.body.classList.toggle("on-paper", event === "beforeprint");
        refits.forEach((refit) => refit());
    });
}
