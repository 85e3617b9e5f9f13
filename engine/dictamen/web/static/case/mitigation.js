// Editing a case's mitigation options, and what they achieve.

import { ask } from "../api.js";
import { blocks, failure } from "../blocks.js";
import { el, fill, labelled, reveal } from "../dom.js";
import { follow } from "../follow.js";
import { adder, fieldOf, freeId, optionEditor, optionError } from "../options.js";
import { desk, state, wholeJob } from "../state.js";
import { say } from "../words.js";
import { control } from "./controls.js";
import { errorLine } from "./errors.js";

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
  const editors = list.map((entry, k) => {
    const removed = () => list.splice(k, 1) && redrawn("add-option");
    return optionEditor(entry, k + 1, { list, changed, redrawn, removed });
  });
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

export function mitigationPage(edited) {
  const values = desk().form.cases[desk().form.position];
  const fail = (errors) =>
    failure(errors, (error) => optionError(error, parsed(values.options), errorLine));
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
  const question = (signal) => ask("case/mitigate", wholeJob(), {}, signal);
  const help = el("p", null, el("small", null, say("optionsHelp")));
  // The editor leads, so that it does not move under the cursor as the answer changes.
  return {
    content: [help, editing, weighed],
    refresh: follow(weighed, { question, show, fail, delay: 250 }),
  };
}
