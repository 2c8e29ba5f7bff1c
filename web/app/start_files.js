// A card for each file of a study: its name, how it was read, and the fields that correct that.
import { element } from "../common/dom.js";
import { app, ask, attempt, command, upload } from "./api.js";
import { optionForm } from "./forms.js";
import { button, foldout, rebuildFor, stepLink } from "./widgets.js";

/** @type {Record<FileRole, {title: string, hint: string, form?: string[], formTitle?: string}>} */
export const FILE_ROLES = {
    calls: {
        title: "Call log",
        hint: "A row for each call or unit sent, with its time and place. CSV, a workbook or Parquet.",
        form: ["Reading the call log", "incident"],
    },
    stations: {
        title: "Stations",
        hint: "A row for each site where a unit may wait, with its name and place.",
        form: ["Reading the station list"],
    },
    current: {
        title: "Today’s deployment",
        hint: "Columns site, bls, als and hours. Without it, the units come from the log.",
    },
    hospitals: {
        title: "Hospitals",
        hint: "Their names and places, to know where units come free.",
        form: ["Reading the list of hospitals"],
    },
    roads: {
        title: "Road map",
        hint: "An OpenStreetMap extract. Without it, drives follow straight lines.",
        form: ["Travel times"],
        formTitle: "Travel settings",
    },
};

/**
 * What a dropped file most likely is.
 * @param {string} name
 * @returns {FileRole | null}
 */
export function likelyRole(name) {
    if (/\.(toml|md|html?|pdf)$/i.test(name)) return null;
    if (/\.(osm(\.\w+)?|pbf)$/i.test(name)) return "roads";
    if (/call|incident|log\b/i.test(name)) return "calls";
    if (/hospital/i.test(name)) return "hospitals";
    if (/current|today|plan|roster|deploy|engines|units/i.test(name)) return "current";
    return /station|site|base|post/i.test(name) ? "stations" : "calls";
}

/**
 * @param {[FileRole, File][]} files
 * @param {(text: string) => void} report
 */
export async function uploadAll(files, report) {
    // The log goes first, since a new one clears the sample town.
    const logs = files.filter(([role]) => role === "calls");
    for (const [index, [role, file]] of [...logs, ...files.filter((entry) => !logs.includes(entry))].entries()) {
        report(`Copying ${file.name}…`);
        await upload(role, file, role === "calls" && index > 0);
    }
}

/**
 * @param {HTMLElement} target
 * @param {(files: File[]) => unknown} take
 * @param {number} most A drop of more files is left to whatever holds the target.
 */
export function acceptDrops(target, take, most = Infinity) {
    target.addEventListener("dragover", (event) => {
        event.preventDefault();
        event.stopPropagation();
        target.classList.add("dropping");
    });
    target.addEventListener("dragleave", () => target.classList.remove("dropping"));
    target.addEventListener("drop", (event) => {
        event.preventDefault();
        target.classList.remove("dropping");
        const files = [...(event.dataTransfer?.files ?? [])];
        if (files.length > most) return;
        event.stopPropagation();
        attempt(() => take(files));
    });
}

/** @param {FileReading} reading */
function readingInWords({ account, problem, warnings, notes }) {
    const cautions = [...(problem ? [problem] : []), ...warnings].map((text) =>
        element("p", { class: "caution" }, text),
    );
    return [
        ...(account ? [element("p", { class: "account" }, element("b", { class: "good" }, "✓ "), account)] : []),
        ...cautions,
        ...(notes.length ? [element("ul", { class: "notes" }, ...notes.map((note) => element("li", {}, note)))] : []),
    ];
}

/**
 * @param {FileRole} role
 * @param {(change: (report: (text: string) => void) => Promise<unknown>) => Promise<void>} changeFiles
 * @returns {{card: HTMLElement, read: () => Promise<FileReading | null>}} `read` brings the card up to date.
 */
export function fileCard(role, changeFiles) {
    const { title, hint, form, formTitle } = FILE_ROLES[role];
    const take = (/** @type {File[]} */ files) =>
        changeFiles((report) =>
            uploadAll(
                files.map((file) => [role, file]),
                report,
            ),
        );
    const picker = element("input", {
        type: "file",
        hidden: "",
        "aria-label": `${title}: file`,
        ...(role === "calls" && { multiple: "" }),
    });
    picker.addEventListener("change", () => attempt(() => take([...(picker.files ?? [])])));
    const names = app.state.files[role];
    const head = element("div", { class: "card-head" }, element("h2", {}, title));
    head.append(
        element(
            "span",
            { class: "file-name" },
            names?.join(", ") ?? (role === "calls" || role === "stations" ? "Needed" : "Optional"),
        ),
        button(names ? "Replace" : "Choose a file", () => picker.click(), {
            id: `choose-${role}`,
            "aria-label": `${names ? "Replace" : "Choose a file for"}: ${title}`,
        }),
        picker,
    );
    if (names) {
        head.append(
            button("Remove", () => changeFiles(() => command("remove", { role })), {
                "aria-label": `Remove: ${title}`,
            }),
        );
    }
    const words = element(
        "div",
        { role: "status" },
        element("p", { class: "hint" }, !names ? hint : role === "roads" ? "It is read in the next step." : "Reading…"),
    );
    const fields = element("div");
    const card = element("section", { class: names ? "card" : "card empty", id: `file-${role}` }, head, words);
    if (role === "current" && app.state.files.calls && app.state.files.stations) {
        const link = stepLink("today", names ? "Change it on the map" : "Enter it on the map", false);
        card.append(element("p", { class: "actions" }, link));
    }
    if (form && (names || role === "roads")) card.append(foldout(formTitle ?? "Correct a column", fields));
    acceptDrops(card, take, 1);

    let readings = 0;
    const read = async () => {
        const mine = ++readings;
        /** @type {FileReading | null} */
        const reading = names && role !== "roads" ? await ask("reading", { role }) : null;
        if (mine !== readings) return null;
        if (reading) rebuildFor(words, reading, () => readingInWords(reading));
        const columns = reading?.columns ?? [];
        rebuildFor(
            fields,
            columns.map((column) => column.name),
            () => [optionForm(form ?? [], { columns })],
        );
        return reading;
    };
    return { card, read };
}
