// The editor of one mitigation option, for a case or for a project's price list.

import { control, withUnit } from "./case/controls.js";
import { button, el, fill, labelled, optionGroups, reveal, select } from "./dom.js";
import { readout } from "./numbers.js";
import { state } from "./state.js";
import { language, say } from "./words.js";

export const fieldOf = (id) => state.reference.fields.find((field) => field.id === id);

/** So that a saved file has no quotes where they would change nothing. */
function unquoted(field, text) {
  if (field.type === "ids") return text.split(";").flatMap((id) => id.trim() || []);
  const bare = field.type === "boolean" ? /^(true|false)$/ : /^[1-9]\d{0,14}$/;
  return !["text", "choice"].includes(field.type) && bare.test(text) ? JSON.parse(text) : text;
}

const written = (value) => [value ?? ""].flat().join("; ");

/** A list and a button: arrow keys on a list alone would add each entry that they pass. */
export function adder(id, word, choices, add, label) {
  const list = select(choices, "", () => {}, { id, "aria-label": !label && say(word) });
  list.selectedIndex = 0;
  return [label ? labelled(label, list) : list, button(say(word), () => add(list.value))];
}

export function freeId(list) {
  let number = list.length + 1;
  while (list.some(({ id }) => String(id) === String(number))) number += 1;
  return String(number);
}

/** Commands list options by id, so it follows the name until the user gives one of their own. */
function idAfter(name, entry, list) {
  const tidy = (text) => written(text).replace(/[+\s]+/g, " ").trim();
  const id = written(entry.id);
  const follows = entry.name ? id.replace(/ \(\d+\)$/, "") === tidy(entry.name) : /^\d+$/.test(id);
  if (!follows) return entry.id;
  const isTaken = (wanted) => list.some((other) => other !== entry && other.id === wanted);
  let free = tidy(name) || freeId(list);
  for (let k = 2; isTaken(free); k += 1) free = `${tidy(name)} (${k})`;
  return free;
}

function headline(entry, number) {
  const [cost] = state.reference.cost_fields;
  const amount = written(entry[cost.id]).replace(/^\d+$/, (x) => (+x).toLocaleString(language()));
  const price = /^[\d.,]+$/.test(amount) ? `${amount} ${cost.unit}` : amount;
  const about = [written(entry.structure_id), written(entry.case_id), price].filter(Boolean);
  return [
    el("b", null, entry.id ?? number),
    " ",
    entry.name !== entry.id && entry.name,
    " ",
    el("small", null, about.join(" · ")),
  ];
}

/**
 * `changed` is told of each edit, and `redrawn` of one that adds or drops a control, with the id of
 * the control to focus. `more` are further fields of the option itself.
 */
export function optionEditor(entry, number, { list, changed, redrawn, removed, more = [] }) {
  const summary = el("summary", null, headline(entry, number));
  const input = (field, holder) => {
    const set = (text) => {
      if (holder === entry && field.id === "name") {
        entry.id = idAfter(text, entry, list);
        document.getElementById(`option-${number}-id`).value = written(entry.id);
      }
      if (text.trim()) holder[field.id] = unquoted(field, text);
      else if (holder === entry) delete holder[field.id];
      else holder[field.id] = null;
      fill(summary, headline(entry, number));
      changed();
    };
    const attributes = { id: `option-${number}-${field.id}`, title: field.help };
    const node = control(field, written(holder[field.id]), set, attributes);
    return el("div", null, labelled(withUnit(field), node), readout(field, node));
  };
  const change = (id) => {
    const drop = () => {
      delete entry.set[id];
      redrawn(`option-${number}-field`);
    };
    const field = fieldOf(id) ?? { id, label: id, type: "text", values: [] };
    const named = { "aria-label": `${say("remove")}: ${field.label}` };
    return el("div.change", null, input(field, entry.set), button("×", drop, named));
  };
  const addChange = (id) => {
    entry.set = { ...entry.set, [id]: fieldOf(id).type === "boolean" || null };
    redrawn(`option-${number}-${id}`);
  };
  const { fields, settable, cost_fields } = state.reference;
  const free = fields.filter(({ id }) => settable.includes(id) && !(id in (entry.set ?? {})));
  const choices = optionGroups(free, (field) => [field.id, field.label]);
  const onchange = ({ target }) => {
    if (target.checked) entry.remove = true;
    else delete entry.remove;
    changed();
  };
  const removes = el("input", { type: "checkbox", checked: entry.remove, onchange });
  const row = (facts) =>
    el(
      "div.grid",
      null,
      facts.map((field) => input(field, entry)),
    );
  const tools = [
    adder(`option-${number}-field`, "addChange", choices, addChange, say("fieldToChange")),
    el("label.choice", null, removes, say("removal")),
    button(say("remove"), removed, { class: "end" }),
  ];
  return el(
    "details.option",
    null,
    summary,
    row([fieldOf("id"), fieldOf("name"), ...cost_fields]),
    more.length > 0 && row(more),
    el("div.grid.changes", null, Object.keys(entry.set ?? {}).map(change)),
    input(fieldOf("justification"), entry),
    el("div.tools", null, tools),
  );
}

/** The option that an error is about, by its position, and the key. Null if it is about none. */
function blamed(error, list) {
  const prefix = ({ id }, k) => `options.${id ?? k + 1}.`;
  const k = list?.findLastIndex((entry, n) => error.field?.startsWith(prefix(entry, n))) ?? -1;
  return k < 0 ? null : [k, error.field.slice(prefix(list[k], k).length)];
}

/** Whether an error only asks for what has not been typed yet. */
export function isUnfinished(error, list) {
  const [k, id] = blamed(error, list) ?? [];
  if (id === "set") return !list[k].remove && !Object.keys(list[k].set ?? {}).length;
  return state.reference.cost_fields.some((cost) => cost.id === id) && !(id in list[k]);
}

/** An option's error, named as the editor names it, and leading to its control if it has one. */
export function optionError(error, list, otherwise) {
  const [k, id] = blamed(error, list) ?? [];
  if (!id) return otherwise(error);
  const field = fieldOf(id) ?? state.reference.cost_fields.find((cost) => cost.id === id);
  const where = [list[k].name || (list[k].id ?? k + 1), field?.label].filter(Boolean).join(", ");
  const own = `option-${k + 1}-${id}`;
  const visit = () => reveal(document.getElementById(own) ? own : `option-${k + 1}-field`);
  const text = id === "set" && isUnfinished(error, list) ? say("changesNothing") : error.text;
  return [button(where, visit, { class: "link" }), ": ", text];
}
