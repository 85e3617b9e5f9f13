// One column of a file: its samples, its field, and what its odd cells mean.
// A `table` has the `fields` on offer, its `mapping`, and `changed` to call after each answer.

import { badge } from "../blocks.js";
import { control, withUnit } from "../case/controls.js";
import { button, el, labelled, option, optionGroups, select } from "../dom.js";
import { isNumeric, readout } from "../numbers.js";
import { say } from "../words.js";
import { IGNORE, OPEN } from "./mapping.js";

// No choice has such an id.
const NOT_GIVEN = "(null)";

const fieldIn = (table, id) => table.fields.find((field) => field.id === id);
const labelOf = (field, value) => field.values.find(({ id }) => id === `${value}`)?.label ?? value;

export function fieldChoices(fields) {
  const choice = (field) => [field.id, withUnit(field)];
  const grouped = fields.filter(({ group }) => group);
  const loose = fields.filter(({ group }) => !group);
  return [...loose.map(choice).map(option), ...optionGroups(grouped, choice)];
}

/** An empty answer leaves the question open. */
export function meaningOf(field, text) {
  if (!text.trim()) return OPEN;
  return text === NOT_GIVEN ? null : field.type === "boolean" ? text === "true" : text;
}

/** A control whose value is taken once it is left, since each answer redraws the table. */
export function committed(field, value, attributes, take, cell) {
  let text = value;
  const node = control(field, value, (typed) => (text = typed), attributes);
  node.addEventListener("change", () => take(text));
  return [node, readout(field, node, cell)];
}

function meaningRow({ mapping, changed }, column, field, { cell, guess }, id) {
  const { values, times } = mapping.rule(column);
  const said = values && Object.hasOwn(values, cell) ? values[cell] : OPEN;
  const shown = said === null ? NOT_GIVEN : said === OPEN ? "" : `${said}`;
  const answer = (meaning) => {
    mapping.amend(column, { values: { ...mapping.rule(column).values, [cell]: meaning } });
    changed();
  };
  const take = (text) => answer(meaningOf(field, text));
  const named = { id, "aria-label": say("meaningOf", cell, column.heading) };
  let input;
  if (field.values.length) {
    const choices = field.values.map((choice) => [choice.id, choice.label]);
    input = select(
      [["", say("unanswered")], ...choices, [NOT_GIVEN, say("notGiven")]],
      shown,
      take,
      named,
    );
  } else {
    const onchange = ({ target }) => answer(target.checked ? null : OPEN);
    const box = el("input", {
      type: "checkbox",
      id: `${id}-null`,
      checked: said === null,
      onchange,
    });
    // The answer is read as if it stood in the cell, and so in the column's unit.
    const scale = times ? { times } : { unit: column.converted_from };
    const text = said === null ? "" : shown;
    const [typed, read] = committed({ ...field, default: null }, text, named, take, scale);
    const unit = times ? `× ${times} ${field.unit}` : scale.unit || field.unit;
    const none = el("label.choice", null, box, say("notGiven"));
    input = [typed, el("small.unit", null, unit), read, none];
  }
  const accept = () => {
    document.getElementById(id).focus();
    answer(guess);
  };
  const offer = !shown && guess !== null && button(say("perhaps", labelOf(field, guess)), accept);
  return el("div.tools", null, el("span.cell", null, `«${cell}» →`), input, offer);
}

function unitRow(column, field, rule, id, amend) {
  const onchange = ({ target }) => amend({ unit: target.value.trim() });
  const placeholder = column.converted_from || field.unit;
  const unit = el("input.short", { id: `${id}-unit`, value: rule.unit, placeholder, onchange });
  const steps = [
    column.converted_from && say("converted", field.unit),
    rule.times && `× ${rule.times}`,
  ];
  return el("div.tools", null, labelled(say("unitInFile"), unit), el("small", null, steps));
}

function blanksRow(rule, id, amend) {
  const ways = [
    ["", say("unanswered")],
    ["above", say("blankAbove")],
    ["empty", say("blankAlone")],
  ];
  const chosen = (rule.blanks ?? "").replace(OPEN, "");
  const list = select(ways, chosen, (blanks) => amend({ blanks }), { id: `${id}-blanks` });
  return el("div.tools", null, labelled(say("blanks"), list));
}

function details(table, column, id) {
  const rule = table.mapping.rule(column);
  const field = fieldIn(table, rule.field) ?? fieldIn(table, column.field);
  if (!field) return [];
  const amend = (changes) => table.changed(table.mapping.amend(column, changes));
  const answered = Object.keys(rule.values ?? {}).map((cell) => ({ cell, guess: null }));
  const cells = new Map([...answered, ...column.unknown].map((entry) => [entry.cell, entry]));
  const meaning = (cell, k) =>
    meaningRow(table, column, field, cells.get(cell), `${id}-value-${k}`);
  return [
    isNumeric(field) && field.unit && unitRow(column, field, rule, id, amend),
    column.has_gaps && blanksRow(rule, id, amend),
    [...cells.keys()].sort().map(meaning),
  ];
}

export const isUnread = ({ field, ignored }) => !(field || ignored);

export const isOpen = (column) => Boolean(column.doubt || column.unknown.length || isUnread(column));

export function columnRow(table, column, id) {
  const pick = (field) => {
    // The buttons go once the column is answered.
    list.focus();
    table.mapping.put(
      "columns",
      column.key,
      field === IGNORE ? IGNORE : field ? { field } : undefined,
    );
    table.changed();
  };
  const none = [
    ["", say("unanswered")],
    [IGNORE, say("notRead")],
  ];
  const said = fieldIn(table, table.mapping.rule(column).field)?.id;
  const chosen = said ?? column.field ?? (column.ignored ? IGNORE : "");
  const named = { id, "aria-label": say("readColumn", column.heading) };
  const list = select([...none, ...fieldChoices(table.fields)], chosen, pick, named);
  const guess = fieldIn(table, column.guess);
  const offers = !chosen && [
    guess && button(say("perhaps", guess.label), () => pick(guess.id)),
    button(say("notRead"), () => pick(IGNORE)),
  ];
  const [word, tone] = isOpen(column)
    ? ["toAnswer", "warning"]
    : column.field
      ? ["isRead", "good"]
      : ["notRead", "neutral"];
  const samples = el("small.samples", null, column.samples.join(" | "));
  const answers = el(
    "div.answers",
    null,
    el("div.tools", null, list, offers),
    details(table, column, id),
  );
  return el(
    isOpen(column) ? "tr.open" : "tr",
    null,
    el("th", { scope: "row" }, el("b", null, column.heading), samples),
    el("td", null, badge({ label: say(word), tone })),
    el("td", null, answers, column.doubt && el("p", null, el("small", null, column.doubt))),
  );
}
