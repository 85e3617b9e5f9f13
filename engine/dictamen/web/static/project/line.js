// Step 2: every structure, on the chart of the line and in one table.

import { blocks, callout, failure, faultLine, warningCallout } from "../blocks.js";
import { control } from "../case/controls.js";
import { button, el, fill, tabs } from "../dom.js";
import { follow } from "../follow.js";
import { readout } from "../numbers.js";
import { fieldOf } from "../options.js";
import { desk, go, redraw } from "../state.js";
import { language, say } from "../words.js";
import { askProject, correct, file, fingerprint } from "./document.js";
import { drawRanking, newLook } from "./ranking.js";

// No verdict depends on these.
const ASIDE = ["compare_with", "options", "budget_eur", "project", "logo", "template"];
let last = {};

/** An answer is good for as long as nothing that it depends on has changed. */
export async function assessed(signal) {
  const [{ inventory }, asked] = [file(), language() + fingerprint(...ASIDE)];
  if (last.inventory !== inventory || last.asked !== asked) {
    last = { inventory, asked, answer: await askProject("inventory/assess", {}, signal) };
  }
  return last.answer;
}

const open = ({ position }) => go(`project/line/${position}`);

/** A rejected cell's error, with a control to put it right there and then. */
function mender(row, error, refresh) {
  const field = fieldOf(error.field);
  if (!field) return [faultLine(error), " ", toColumns()];
  let text = "";
  const named = {
    id: `mend-${row.position}-${field.id}`,
    "aria-label": `${field.label}, ${row.id}`,
  };
  const input = control({ ...field, default: null }, "", (typed) => (text = typed), named);
  const mend = (value) => refresh(correct(row.at, field.id, value));
  const onsubmit = (event) => {
    event.preventDefault();
    if (text.trim()) mend(text);
  };
  const tools = [
    input,
    el("small", null, field.unit),
    el("button", null, say("mend")),
    !field.required && button(say("leaveEmpty"), () => mend(null)),
    readout(field, input, {}),
  ];
  return [faultLine({ ...error, field: field.label }), el("form.tools", { onsubmit }, tools)];
}

const toColumns = () => el("a", { href: "#project/file" }, say("checkColumns"));

/** Each marker is a link for the mouse. The table has the same ones for the keyboard. */
function strip({ picture, spots }) {
  const [figure] = blocks([picture]);
  const marker = ({ id, position, x, y }) => {
    const link = el("a", { href: `#project/line/${position}`, title: id, tabindex: -1 });
    Object.assign(link.style, { left: `${100 * x}%`, top: `${100 * y}%` });
    return link;
  };
  const markers = el("div", { "aria-hidden": "true" }, spots.map(marker));
  figure.prepend(el("div.spots", null, figure.querySelector("img"), markers));
  return figure;
}

function undoAll() {
  const undo = () => {
    if (!confirm(say("dropCorrections", file().corrections.length))) return;
    delete file().corrections;
    redraw();
  };
  return file().corrections && el("div.tools", null, button(say("undoAll"), undo));
}

function findings(found, refresh) {
  const ranking = (id) => () => {
    const look = (desk().looks[id] ??= newLook());
    const errorLine = (row, error) => mender(row, error, refresh);
    return drawRanking(found[id], look, open, errorLine, id === "cases" ? [] : found.cases.rows);
  };
  const pages = [
    found.structures && ["structures", ranking("structures")],
    ["cases", ranking("cases")],
    found.figures[0] && ["figures", () => blocks(found.figures)],
    found.corrections[0] && ["corrections", () => [blocks(found.corrections), undoAll()]],
  ].filter(Boolean);
  const panel = el("div");
  const names = pages.map(([id]) => [id, say(id)]);
  const row = tabs(names, desk().tabs.line, panel, (id) => {
    desk().tabs.line = id;
    fill(panel, new Map(pages).get(id)());
  });
  const strips = el("div.strips", null, found.strips.map(strip));
  const help = el("p", null, say("rejectedHelp"), " ", toColumns());
  const rejected = found.rejected > 0 && callout("bad", say("stillRejected", found.rejected), help);
  return [rejected, warningCallout(found.warnings), strips, row, panel];
}

export function draw() {
  const node = el("div");
  const refresh = follow(node, {
    question: assessed,
    show: (found) => findings(found, refresh),
    fail: (faults) => [failure(faults), el("p", null, toColumns()), undoAll()],
  });
  refresh();
  return el(
    "section.card",
    null,
    el("div.tools", null, el("h2", null, say("step_line")), el("small", null, say("lineHelp"))),
    node,
  );
}
