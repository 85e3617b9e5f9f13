// The control for one field, whatever holds its value.

import { el, select } from "../dom.js";
import { isNumeric, unambiguous } from "../numbers.js";
import { say } from "../words.js";

/** Nested data, or a text that the norm works on, such as a formula. */
export const isWide = ({ type, required }) => type === "data" || (type === "text" && required);

/** Numbers go in plain text boxes: the server reads "3,5" and "350 cm", and a browser would not. */
export function control(field, value, changed, attributes) {
  if (field.values.length) {
    const choices = field.values.map(({ id, label }) => [id, label]);
    const empty = ["", field.default ? say("byDefault", field.default) : ""];
    // What a file had is shown as it is, right or wrong.
    const stray = value && !choices.some(([id]) => id === value) ? [[value, value]] : [];
    return select([empty, ...choices, ...stray], value, changed, attributes);
  }
  const long = isWide(field) || field.id === "justification" || value.includes("\n");
  const node = el(long ? `textarea.${field.type}` : "input", {
    rows: long && Math.min(12, value.split("\n").length + 1),
    inputmode: isNumeric(field) && "decimal",
    placeholder: field.default ?? (field.type === "date" && say("dateForm")),
    autocomplete: "off",
    spellcheck: "false",
    oninput: () => changed(unambiguous(node.value, field)),
    ...attributes,
  });
  node.value = value;
  return node;
}

export const withUnit = ({ label, unit }) => (unit ? `${label} (${unit})` : label);

/** What an empty control stands for, where a list fills it in. With no `text`, its own hint. */
export function showListed(input, text) {
  const [holder, key] = input.options ? [input.options[0], "text"] : [input, "placeholder"];
  input.dataset.hint ??= holder[key];
  holder[key] = text ? say("fromList", text) : input.dataset.hint;
}
