// One structure of a project: its cases side by side, and the verdicts that follow.

import { scrolling } from "../blocks.js";
import { control, showTaken } from "../case/controls.js";
import { drawResults, served } from "../case/results.js";
import { button, el, fill, grouped, reveal } from "../dom.js";
import { load } from "../follow.js";
import { readout } from "../numbers.js";
import { fieldOf } from "../options.js";
import { state } from "../state.js";
import { say } from "../words.js";
import { askProject, correct, correctionAt, file } from "./document.js";

const cellId = (line, field) => `cell-${line.at.case}-${field}`;
const filed = (line, field) => line.values[field.id] ?? "";
const named = (field, text) => field.values.find(({ id }) => id === text)?.label ?? text;

function textOf(line, field) {
  const correction = correctionAt(line.at, field.id);
  return correction ? `${correction.value ?? ""}` : filed(line, field);
}

/** What is typed back as the file has it is no correction. */
function setText(line, field, text) {
  correct(line.at, field.id, text === filed(line, field) ? undefined : text.trim() ? text : null);
}

/** A list has no entry for a word that was refused, until it is given one. */
function showText(input, text) {
  input.value = text;
  if (input.value !== text) input.add(new Option(text, text, false, true));
}

/** `sync` brings it in step with the project, but for the control that is being typed in. */
function lineCell(line, field, edited) {
  const id = cellId(line, field.id);
  const labels = {
    id,
    "data-field": field.id,
    "aria-label": `${field.label}, ${line.id}`,
    "aria-describedby": `${id}-error`,
  };
  const input = control(field, textOf(line, field), (text) => edited([line], text, input), labels);
  const [was, read] = [el("p.was"), readout(field, input)];
  const node = el("td", null, input, read, was, el("p.error", { id: `${id}-error` }));
  const undo = () => {
    edited([line], filed(line, field));
    input.focus();
  };
  const sync = (source) => {
    const isCorrected = Boolean(correctionAt(line.at, field.id));
    if (source !== input) {
      showText(input, textOf(line, field));
      read?.replaceChildren();
    }
    node.classList.toggle("corrected", isCorrected);
    const original = say("inFile", named(field, filed(line, field)) || say("notGiven"));
    fill(was, isCorrected && [original, " ", button(say("undo"), undo, { class: "link" })]);
  };
  return { node, sync };
}

function togetherCell(lines, field, edited) {
  const labels = { id: `all-${field.id}`, "aria-label": `${field.label}, ${say("allLines")}` };
  const input = control(
    { ...field, default: null, preset: null },
    "",
    (text) => edited(lines, text, input),
    labels,
  );
  const read = readout(field, input);
  const sync = (source) => {
    if (source === input) return;
    const texts = new Set(lines.map((line) => textOf(line, field)));
    showText(input, texts.size === 1 ? [...texts][0] : "");
    const hint = texts.size === 1 ? "" : say("differ");
    if (input.options) input.options[0].text = hint;
    else input.placeholder = hint;
    read?.replaceChildren();
  };
  return { node: el("td.together", null, field.id !== "id" && [input, read]), sync };
}

function fieldRow(own, lines, refresh) {
  // An empty cell takes the value that the mapping sets, before any default of the norm.
  const preset = file().mapping?.set?.[own.id] ?? "?";
  const field = preset === "?" ? own : { ...own, preset: named(own, `${preset}`) };
  const edited = (some, text, source) => {
    for (const line of some) setText(line, field, text);
    for (const { sync } of cells) sync(source);
    refresh();
  };
  const cells = [
    ...(lines.length > 1 ? [togetherCell(lines, field, edited)] : []),
    ...lines.map((line) => lineCell(line, field, edited)),
  ];
  for (const { sync } of cells) sync();
  const title = [field.help, field.need, field.cite].filter(Boolean).join("\n");
  const unit = field.unit && el("small", null, ` (${field.unit})`);
  return el(
    "tr",
    null,
    el("th", { scope: "row", title }, field.label, unit),
    cells.map(({ node }) => node),
  );
}

/** A group with nothing required or given starts closed, and so does the first, of names. */
function grid(lines, refresh) {
  const fields = state.reference.fields.filter(({ type }) => type !== "data");
  const heads = [
    say("field"),
    ...(lines.length > 1 ? [say("allLines")] : []),
    ...lines.map(({ id }) => id),
  ];
  return grouped(fields).map(([title, members], k) => {
    const isGiven = (field) =>
      field.required || field.from_list || lines.some((line) => textOf(line, field));
    const head = el(
      "thead",
      null,
      el(
        "tr",
        null,
        heads.map((text) => el("th", { scope: "col" }, text)),
      ),
    );
    const body = el(
      "tbody",
      null,
      members.map((field) => fieldRow(field, lines, refresh)),
    );
    const table = scrolling(el("table.lines", null, head, body));
    return el(
      "details",
      { open: k > 0 && members.some(isGiven) },
      el("summary", null, title),
      table,
    );
  });
}

function markErrors(errors, found) {
  for (const note of document.querySelectorAll(".lines .error")) {
    const input = document.getElementById(note.id.replace(/-error$/, ""));
    const isOwn = ({ position, field }) => input.id === `cell-${position + 1}-${field}`;
    const own = errors.filter(isOwn);
    showTaken(input, fieldOf(input.dataset.field), found, isOwn);
    input.ariaInvalid = own.length ? "true" : null;
    fill(note, own.map(({ text }) => text).join(" "));
    if (own.length) input.closest("details").open = true;
  }
}

function errorLine(lines, { position, field, text, place }) {
  const line = lines.find(({ at }) => at.case === position + 1);
  const where = [line?.id ?? place, fieldOf(field)?.label ?? field].filter(Boolean).join(", ");
  const id = line && cellId(line, field);
  const isShown = id && document.getElementById(id);
  const lead = isShown ? button(where, () => reveal(id), { class: "link" }) : el("b", null, where);
  return [where && [lead, ": "], text];
}

function editor({ structure, lines }) {
  const results = drawResults({
    markErrors,
    errorLine: (error) => errorLine(lines, error),
    mitigationPage: () => served("mitigate", 600),
  });
  const pick = (line) => {
    const onchange = () => {
      state.position = line.at.case - 1;
      results.refresh();
    };
    const radio = { type: "radio", name: "shown", checked: line.at.case - 1 === state.position };
    return el("label.choice", null, el("input", { ...radio, onchange }), line.id);
  };
  const chooser = el(
    "div.tools",
    { role: "radiogroup", "aria-label": say("showLine") },
    el("small", null, say("showLine")),
    lines.map(pick),
  );
  const lead = structure ? `${say("structure")} ${structure}` : `${say("case")} ${lines[0].id}`;
  const title = [lead, textOf(lines[0], fieldOf("name"))].filter(Boolean).join(" – ");
  const help = el("p", null, el("small", null, say("editHelp")));
  const form = [
    el("h2", null, title),
    help,
    lines.length > 1 && chooser,
    grid(lines, results.refresh),
  ];
  results.refresh();
  const wide = ["", ".several", ".several.many"][Math.min(lines.length, 3) - 1];
  return el(`div.bench${wide}`, null, el("section.card.form", null, form), results.content);
}

export function draw(position) {
  state.position = position;
  const question = (signal) => askProject("project/lines", { position }, signal);
  const back = el("a", { href: "#project/line", id: "back" }, `← ${say("backToLine")}`);
  return [el("p", null, back), load(el("div"), question, editor)];
}
