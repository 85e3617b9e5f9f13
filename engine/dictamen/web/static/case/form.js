// The grouped form of one case, with errors beside the fields.

import { button, el, fill, grouped } from "../dom.js";
import { readout } from "../numbers.js";
import { desk, state } from "../state.js";
import { say } from "../words.js";
import { control, isWide, showTaken } from "./controls.js";

function fieldRow(field, values, edited) {
  const id = `field-${field.id}`;
  const changed = (value) => {
    if (value.trim()) values[field.id] = value;
    else delete values[field.id];
    edited(field.id);
  };
  const input = control(field, values[field.id] ?? "", changed, {
    id,
    "aria-required": field.required && "true",
    "aria-describedby": `${id}-unit ${id}-error`,
  });
  const about = [field.help, `(${[field.need, field.cite].filter(Boolean).join("; ")})`];
  const help = el("p.help", { hidden: true }, about.join(" "), " ", el("code", null, field.id));
  const toggle = () => {
    help.hidden = !help.hidden;
    ask.ariaExpanded = String(!help.hidden);
  };
  const named = { class: "ask", "aria-label": say("about", field.label), title: field.help };
  const ask = button("?", toggle, { ...named, "aria-expanded": "false" });
  const star = field.required && el("span.star", { "aria-hidden": "true" }, " *");
  return el(
    isWide(field) ? "div.field.wide" : "div.field",
    null,
    el("label", { for: id }, field.label, star),
    input,
    el("small.unit", { id: `${id}-unit` }, field.unit),
    ask,
    help,
    readout(field, input),
    el("p.error", { id: `${id}-error` }),
  );
}

/** Once there is a case, a group with nothing required or given starts closed. */
export function drawForm(edited) {
  const { form } = desk();
  const values = form.cases[form.position];
  const blank = !Object.keys(values).length;
  return grouped(state.reference.fields).map(([title, fields]) => {
    const open =
      blank || fields.some((field) => field.required || field.from_list || field.id in values);
    const rows = fields.map((field) => fieldRow(field, values, edited));
    return el("details", { open }, el("summary", null, title), rows);
  });
}

/** `found` is the assessment, if there is one. */
export function markErrors(errors, found) {
  const { form } = desk();
  const own = errors.filter(({ position }) => position === form.position);
  for (const field of state.reference.fields) {
    const input = document.getElementById(`field-${field.id}`);
    const isOwn = (each) => each.position === form.position && each.field === field.id;
    showTaken(input, field, found, isOwn);
    const texts = own.filter((error) => error.field === field.id).map(({ text }) => text);
    const onlyMissing = texts.length > 0 && field.required && !input.value.trim();
    input.ariaInvalid = texts.length ? "true" : null;
    const shown = onlyMissing ? say("required") : texts.join(" ");
    fill(document.getElementById(`field-${field.id}-error`), shown);
    if (texts.length) input.closest("details").open = true;
  }
}
