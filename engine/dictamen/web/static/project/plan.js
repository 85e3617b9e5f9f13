// Step 4: the options, the budget, and the plan that follows.

import { ask } from "../api.js";
import { blocks, callout, failure, faultLine, faultList, warningCallout } from "../blocks.js";
import { control, withUnit } from "../case/controls.js";
import { button, el, fill, labelled, reveal } from "../dom.js";
import { filePicker } from "../files.js";
import { follow, load } from "../follow.js";
import { readout } from "../numbers.js";
import { fieldOf, freeId, isUnfinished, optionEditor, optionError } from "../options.js";
import { desk, redraw, state } from "../state.js";
import { say } from "../words.js";
import { askProject, file, projectDownload, setKey } from "./document.js";

// A longer list is easier to edit in a spreadsheet, and slow to draw.
const MOST_EDITED = 200;

export const isOffered = () => Boolean(state.reference.rate_field);

/** The server's list, as a project file holds one. */
function priceList({ rate, options }) {
  const isGiven = ([, value]) => value && (typeof value !== "object" || Object.keys(value).length);
  const tidy = (entry) => Object.fromEntries(Object.entries(entry).filter(isGiven));
  return { ...(rate && { [state.reference.rate_field]: rate }), options: options.map(tidy) };
}

async function takeOptions({ name, bytes }) {
  const found = await ask("options/open", bytes, {
    name,
    norm: state.norm,
    edition: desk().edition,
  });
  if (file().options?.options.length && !confirm(say("replaceOptions"))) return;
  file().options = priceList(found);
  // They are about columns that were left out, which the project no longer has.
  desk().optionWarnings = found.warnings;
  redraw();
}

/** Where an option applies, and what it is priced by. */
function scopeFields() {
  const own = (id) => state.reference.option_fields.find((field) => field.id === id);
  const ids = (id, everywhere) => ({ ...own(`${id}s`), id, type: "ids", default: say(everywhere) });
  return [ids("structure_id", "everyStructure"), ids("case_id", "everyCase"), own("per")];
}

function amount(field, id, label, value, take) {
  const input = control(field, `${value ?? ""}`, take, { id });
  return el("div", null, labelled(withUnit({ ...field, label }), input), readout(field, input));
}

function optionList(node, prices, changed) {
  const list = prices.options;
  if (list.length > MOST_EDITED) return el("p", null, say("tooManyOptions", list.length));
  const redrawn = (focused) => {
    changed();
    fill(node, optionList(node, prices, changed));
    reveal(focused);
  };
  const editor = (entry, k) => {
    const removed = () => list.splice(k, 1) && redrawn("add-option");
    return optionEditor(entry, k + 1, { list, changed, redrawn, removed, more: scopeFields() });
  };
  const add = () => redrawn(`option-${list.push({ id: freeId(list) })}-name`);
  return [
    list.map(editor),
    el("div.tools", null, button(say("newOption"), add, { id: "add-option" })),
  ];
}

const invitation = () => el("p.invitation", null, say("noOptions"));

/** In the page's own terms. What only waits to be typed is no fault. */
function refusal(errors, prices) {
  if (errors[0].field === "--options") return invitation();
  const rate = fieldOf(state.reference.rate_field);
  const lacksRate = ({ field }) => field === rate.id && !(rate.id in prices);
  const lead = (label, id) => [button(label, () => reveal(id), { class: "link" }), ": "];
  const other = (error) => {
    if (error.field === "--budget") return [lead(say("budget"), "budget"), error.text];
    if (error.field !== rate.id) return faultLine(error);
    return [lead(rate.label, "rate"), lacksRate(error) ? say("giveRate") : error.text];
  };
  const line = (error) => optionError(error, prices.options, other);
  return errors.every((error) => lacksRate(error) || isUnfinished(error, prices.options))
    ? callout("neutral", say("unfinished"), faultList(errors, line))
    : failure(errors, line);
}

function planner(sheet) {
  const prices = file().options ?? priceList(sheet);
  const [editors, node, origin] = [el("div"), el("div.plan"), el("div")];
  if (!prices.options.length) fill(node, invitation());
  const refresh = follow(node, {
    delay: 500,
    question: (signal) => askProject("project/plan", {}, signal),
    show: (found) => [warningCallout(found.warnings), blocks(found.blocks)],
    fail: (errors) => refusal(errors, prices),
  });
  const tellOrigin = () => {
    const back = () => confirm(say("replaceOptions")) && redraw(delete file().options);
    const hasSheet = sheet.options.length + sheet.errors.length > 0;
    const own = [say("ownOptions"), " ", button(say("backToSheet"), back, { class: "link" })];
    fill(
      origin,
      hasSheet && el("p", null, el("small", null, file().options ? own : say("sheetOptions"))),
    );
  };
  const changed = () => {
    if (!file().options) desk().optionWarnings = sheet.warnings;
    file().options = prices;
    tellOrigin();
    refresh();
  };
  const [cost] = state.reference.cost_fields;
  const rate = fieldOf(state.reference.rate_field);
  const money = [
    amount(
      { ...cost, default: say("noLimit") },
      "budget",
      say("budget"),
      file().budget_eur,
      (text) => refresh(setKey(file(), "budget_eur", text)),
    ),
    amount(rate, "rate", rate.label, prices[rate.id], (text) =>
      changed(setKey(prices, rate.id, text)),
    ),
  ];
  fill(editors, optionList(editors, prices, changed));
  tellOrigin();
  refresh();
  const title = (word, tool) =>
    el("div.tools", null, el("h2", null, say(word)), el("div.end", null, tool));
  const given = [
    title("options", filePicker(say("openOptions"), takeOptions)),
    el("div.grid", null, money),
    origin,
    warningCallout((file().options && desk().optionWarnings) || []),
    editors,
  ];
  const workbook = projectDownload(say("planBook"), "-plan.xlsx", "inventory/export/plan");
  return el(
    "div.bench",
    null,
    el("section.card", null, given),
    el("section.card", null, title("plan", workbook), node),
  );
}

export const draw = () =>
  load(el("div"), (signal) => askProject("project/options", {}, signal), planner);
