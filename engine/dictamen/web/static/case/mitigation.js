// Editing a case's mitigation options, and what they achieve.

import { ask } from "../api.js";
import { blocks, failure } from "../blocks.js";
import { button, el, fill, labelled, optionGroups, reveal, select } from "../dom.js";
import { follow } from "../follow.js";
import { desk, state, wholeJob } from "../state.js";
import { say } from "../words.js";
import { control, withUnit } from "./controls.js";
import { errorLine } from "./errors.js";

const COMMON = ["id", "name", "structure_id", "justification"];
const fieldOf = (id) => state.reference.fields.find((field) => field.id === id);
const isMapping = (value) => value?.constructor === Object;
const isSimple = (value) => value === null || typeof value !== "object";

/** The options as a list, or null if a file wrote them in a way that the editor would not keep. */
function parsed(text) {
  const keys = ["id", "name", "justification", ...state.reference.cost_fields.map(({ id }) => id)];
  const fits = ([key, value]) => {
    if (key === "remove") return typeof value === "boolean";
    if (key !== "set") return keys.includes(key) && isSimple(value);
    return isMapping(value) && Object.entries(value).every(([id, v]) => fieldOf(id) && isSimple(v));
  };
  // Or 120.000 would become 120, unasked.
  const spelt = (_, value, { source } = {}) =>
    typeof value === "number" && source && source !== String(value) ? source : value;
  try {
    const list = JSON.parse(text ?? "[]", spelt);
    return list.every((entry) => isMapping(entry) && Object.entries(entry).every(fits))
      ? list
      : null;
  } catch {
    return null;
  }
}

/** So that a saved file has no quotes where they would change nothing. */
function unquoted(field, text) {
  const bare = field.type === "boolean" ? /^(true|false)$/ : /^[1-9]\d{0,14}$/;
  return !["text", "choice"].includes(field.type) && bare.test(text) ? JSON.parse(text) : text;
}

/** A list and a button: arrow keys on a list alone would add each entry that they pass. */
function adder(id, word, choices, add) {
  const list = select(choices, "", () => {}, { id, "aria-label": say(word) });
  list.selectedIndex = 0;
  return [list, button(say(word), () => add(list.value))];
}

function optionEditor(entry, number, changed, redrawn, removed) {
  const input = (field, holder) => {
    const set = (text) => {
      if (text.trim()) holder[field.id] = unquoted(field, text);
      else if (holder === entry) delete holder[field.id];
      else holder[field.id] = null;
      changed();
    };
    const id = `option-${number}-${field.id}`;
    return labelled(withUnit(field), control(field, String(holder[field.id] ?? ""), set, { id }));
  };
  const change = (id) => {
    const drop = () => {
      delete entry.set[id];
      redrawn(`option-${number}-field`);
    };
    const named = { "aria-label": `${say("remove")}: ${fieldOf(id).label}` };
    return el("div.change", null, input(fieldOf(id), entry.set), button("×", drop, named));
  };
  const addChange = (id) => {
    entry.set = { ...entry.set, [id]: fieldOf(id).type === "boolean" || null };
    redrawn(`option-${number}-${id}`);
  };
  const free = state.reference.fields.filter(
    ({ id }) => !COMMON.includes(id) && !(id in (entry.set ?? {})),
  );
  const choices = optionGroups(free, (field) => [field.id, field.label]);
  const onchange = ({ target }) => {
    if (target.checked) entry.remove = true;
    else delete entry.remove;
    changed();
  };
  const removes = el("input", { type: "checkbox", checked: entry.remove, onchange });
  const facts = [fieldOf("id"), fieldOf("name"), ...state.reference.cost_fields];
  const tools = [
    adder(`option-${number}-field`, "addChange", choices, addChange),
    el("label.choice", null, removes, say("removal")),
    button(say("remove"), removed, { class: "end" }),
  ];
  return el(
    "details.option",
    null,
    el("summary", null, el("b", null, entry.id ?? number), " ", entry.name),
    el(
      "div.grid",
      null,
      facts.map((field) => input(field, entry)),
    ),
    el("div.grid", null, Object.keys(entry.set ?? {}).map(change)),
    input(fieldOf("justification"), entry),
    el("div.tools", null, tools),
  );
}

function editor(node, values, trials, edited) {
  const list = parsed(values.options);
  const store = (text) => {
    if (text.trim()) values.options = text;
    else delete values.options;
    edited("options");
  };
  if (!list) {
    const field = { id: "options", type: "data", values: [] };
    return labelled(say("optionsText"), control(field, values.options, store));
  }
  const changed = () => store(list.length ? JSON.stringify(list) : "");
  const redrawn = (focused) => {
    changed();
    fill(node, editor(node, values, trials, edited));
    reveal(focused);
  };
  const editors = list.map((entry, k) =>
    optionEditor(entry, k + 1, changed, redrawn, () => list.splice(k, 1) && redrawn("add-option")),
  );
  const offered = trials.filter((trial) => !list.some(({ id }) => id === trial.id));
  const add = (position) => {
    const { id, name, set, remove } = offered[position] ?? { id: freeId(list), set: {} };
    list.push({ id, name, ...(remove ? { remove } : { set: { ...set } }) });
    redrawn(`option-${list.length}-${state.reference.cost_fields[0].id}`);
  };
  const measures = offered.map(({ name }, k) => [k, name]);
  const choices = [...measures, ["own", say("ownOption")]];
  return [editors, el("div.tools", null, adder("add-option", "addOption", choices, add))];
}

function freeId(list) {
  let number = list.length + 1;
  while (list.some(({ id }) => String(id) === String(number))) number += 1;
  return String(number);
}

/** An option's error, named as the editor names it, and leading to its control if it has one. */
function optionError(error, list) {
  const prefix = ({ id }, k) => `options.${id ?? k + 1}.`;
  const k = list?.findLastIndex((entry, n) => error.field?.startsWith(prefix(entry, n))) ?? -1;
  if (k < 0) return errorLine(error);
  const id = error.field.slice(prefix(list[k], k).length);
  const field = fieldOf(id) ?? state.reference.cost_fields.find((cost) => cost.id === id);
  const where = [list[k].name ?? list[k].id ?? k + 1, field?.label].filter(Boolean).join(", ");
  const own = `option-${k + 1}-${id}`;
  const visit = () => reveal(document.getElementById(own) ? own : `option-${k + 1}-field`);
  return [button(where, visit, { class: "link" }), ": ", error.text];
}

export function mitigationPage(edited) {
  const values = desk().form.cases[desk().form.position];
  const fail = (errors) => failure(errors, (error) => optionError(error, parsed(values.options)));
  const [editing, weighed] = [el("div"), el("div")];
  let trials = [];
  const drawEditor = () => fill(editing, editor(editing, values, trials, edited));
  const show = (found) => {
    if (found.trials.length) {
      trials = found.trials;
      // An option may have been added since the question, and be in the middle of an edit.
      if (!values.options) drawEditor();
    }
    return blocks(found.blocks);
  };
  drawEditor();
  const question = () => ask("case/mitigate", wholeJob());
  const help = el("p", null, el("small", null, say("optionsHelp")));
  // The editor leads, so that it does not move under the cursor as the answer changes.
  return {
    content: [help, editing, weighed],
    refresh: follow(weighed, { question, show, fail, delay: 250 }),
  };
}
