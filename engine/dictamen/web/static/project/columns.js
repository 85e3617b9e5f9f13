// Step 1: how the office's columns are read. The answers are the project's mapping.

import { request } from "../api.js";
import { badge, callout, failure, scrolling } from "../blocks.js";
import { withUnit } from "../case/controls.js";
import { button, el, labelled, reveal, select } from "../dom.js";
import { filePicker } from "../files.js";
import { follow } from "../follow.js";
import { adder } from "../options.js";
import { go, redraw, state } from "../state.js";
import { say } from "../words.js";
import { columnRow, committed, fieldChoices, isOpen, isUnread, meaningOf } from "./column.js";
import {
  askProject,
  file,
  mayDropCorrections,
  projectDownload,
  replaceInventory,
  setKey,
} from "./document.js";
import { IGNORE, OPEN, mappingOf } from "./mapping.js";

export async function takeMapping({ name, bytes }) {
  file().mapping = await (await request("mapping/open", bytes, { name, norm: state.norm })).json();
  go("project/file");
}

const fieldIn = ({ fields }, id) =>
  fields.find((field) => field.id === id) ?? { id, label: id, type: "text", values: [] };

/** Values for the rows that give none: those that must be given, and any that the user adds. */
function presets(table) {
  const { name, mapping, missing, added, changed } = table;
  const given = Object.entries(mapping.part("set")).filter(([, x]) => x !== OPEN && x !== null);
  const ids = [...new Set([...given.map(([id]) => id), ...missing, ...added])];
  const row = (id) => {
    const field = fieldIn(table, id);
    const value = `${given.find(([key]) => key === id)?.[1] ?? ""}`;
    const take = (text) =>
      changed(mapping.put("set", id, text.trim() ? meaningOf(field, text) : undefined));
    const [input, read] = committed(field, value, { id: `${name}-set-${id}` }, take);
    const lack = missing.includes(id) && badge({ label: say("noColumn"), tone: "warning" });
    return el("div.tools", null, labelled(withUnit(field), input), read, lack);
  };
  const others = fieldChoices(table.fields.filter(({ id }) => !ids.includes(id) && id !== "id"));
  const add = adder(`${name}-add`, "addPreset", others, (id) => changed(added.push(id)));
  const lead = el(
    "p",
    null,
    el("b", null, say("presets")),
    " ",
    el("small", null, say("presetsHelp")),
  );
  return [lead, ids.map(row), el("div.tools", null, add)];
}

/** Rules that name no column of this file, such as those of another inventory's mapping. */
function strays({ mapping, columns, changed }) {
  const keys = Object.keys(mapping.part("columns")).filter(
    (key) => !columns.some((c) => c.key === key),
  );
  const drop = () => changed(keys.forEach((key) => mapping.put("columns", key, undefined)));
  const listed = el("p", null, keys.map((key) => `«${key}»`).join(", "));
  return (
    keys.length > 0 && callout("warning", say("strayRules"), listed, button(say("remove"), drop))
  );
}

function drawTable(table) {
  const faults = table.errors.length > 0 && failure(table.errors);
  if (!table.columns.length) return faults;
  const head = (word) => el("th", { scope: "col" }, say(word));
  const heads = el(
    "thead",
    null,
    el("tr", null, ["columnAndSamples", "state", "readAsField"].map(head)),
  );
  const rows = table.columns.map((column, k) => columnRow(table, column, `${table.name}-${k}`));
  const grid = el("table.columns", null, heads, el("tbody", null, rows));
  return [faults, strays(table), scrolling(grid), presets(table)];
}

/** Each open question, as a link to where it is answered. */
function standing(tables) {
  const lead = (label, id) => button(label, () => reveal(id), { class: "link" });
  const leads = tables.flatMap((table) => [
    ...table.columns.flatMap((column, k) =>
      isOpen(column) ? lead(column.heading, `${table.name}-${k}`) : [],
    ),
    ...table.missing.map((id) => lead(fieldIn(table, id).label, `${table.name}-set-${id}`)),
  ]);
  if (!leads.length)
    return tables.every(({ errors }) => !errors.length) && callout("good", say("noQuestions"));
  const columns = tables.flatMap((table) => table.columns);
  const help = [
    columns.some(isUnread) && el("p", null, say("questionsHelp")),
    columns.some(({ field, unknown }) => field && unknown.length) &&
      el("p", null, say("unknownHelp")),
  ];
  return callout("warning", say("questions"), el("div.tools.leads", null, leads), help);
}

function sheetChooser(word, id, [empty, ...sheets], chosen, pick) {
  const names = [["", say(empty)], ...sheets.map((name) => [name, name])];
  return el("div.tools", null, labelled(say(word), select(names, chosen ?? "", pick, { id })));
}

function pickSheet(name) {
  if (mayDropCorrections()) {
    delete file().corrections;
    setKey(file(), "sheet", name);
  }
  redraw();
}

function listSection(list, table, sheets, changed) {
  const pick = (sheet) => changed(mappingOf(list.key).write(sheet ? { sheet } : IGNORE));
  const about = list.sheet ? `«${list.sheet}»` : say("noSheet");
  const open = Boolean(table?.questions || table?.errors.length);
  return el(
    "details",
    { open, id: `list-${list.id}` },
    el("summary", null, list.label, " ", el("small", null, about)),
    sheetChooser("listSheet", `sheet-${list.id}`, ["noSheet", ...sheets], list.sheet, pick),
    table && drawTable(table),
  );
}

function questions({ sheets, cases, lists, errors }, added, changed) {
  if (!cases) return el("p", null, say("noColumns"));
  const table = (name, found, fields, key) => {
    added[name] ??= [];
    return (
      found && { ...found, name, fields, mapping: mappingOf(key), added: added[name], changed }
    );
  };
  const own = table(
    "column",
    cases,
    state.reference.fields.filter(({ type }) => type !== "data"),
  );
  const others = lists.map((list) => table(list.id, list.table, list.fields, list.key));
  const forget = () => changed(delete file().mapping.lists);
  const rest = sheets.filter((name) => name !== cases.sheet);
  return [
    sheets.length > 1 &&
      sheetChooser(
        "sheet",
        "sheet",
        ["unanswered", ...sheets],
        cases.sheet ?? file().sheet,
        pickSheet,
      ),
    errors.length > 0
      ? [failure(errors), button(say("forgetLists"), forget)]
      : standing([own, ...others.filter(Boolean)]),
    drawTable(own),
    lists.length > 0 &&
      rest.length > 0 && [
        el("h2.apart", null, say("lists")),
        lists.map((list, k) => listSection(list, others[k], rest, changed)),
      ],
  ];
}

export function draw() {
  const [node, added] = [el("div"), {}];
  const refresh = follow(node, {
    question: (signal) => askProject("project/columns", {}, signal),
    show: (layout) => {
      const opened = [...node.querySelectorAll("details[open]")].map(({ id }) => id);
      const drawn = el(
        "div",
        null,
        questions(layout, added, () => refresh()),
      );
      for (const each of drawn.querySelectorAll("details")) each.open ||= opened.includes(each.id);
      return drawn;
    },
  });
  refresh();
  const tools = [
    filePicker(say("openMapping"), takeMapping),
    projectDownload(say("saveMapping"), ".map.yaml", "project/mapping"),
    filePicker(say("replaceInventory"), replaceInventory),
  ];
  const head = el(
    "div.tools",
    null,
    el("h2", null, say("howToRead")),
    el("div.tools.end", null, tools),
  );
  return el("section.card", null, head, node);
}
