// The control for one field, whatever holds its value.

import { el, select } from "../dom.js";
import { isNumeric, unambiguous } from "../numbers.js";
import { state } from "../state.js";
import { say } from "../words.js";

/** Nested data, or a text that the norm works on, such as a formula. */
export const isWide = ({ type, required }) => type === "data" || (type === "text" && required);

/** A default that only some cases take is not shown until a case is known to take it. */
function sureDefault(field) {
  const isConditional = state.reference.conditional_defaults.includes(field.id);
  return field.preset ?? (isConditional ? null : field.default);
}

function hintOf({ values, type }, taken) {
  if (values.length) return taken ? say("byDefault", taken) : "";
  return taken ?? (type === "date" ? say("dateForm") : "");
}

/** Numbers go in plain text boxes: the server reads "3,5" and "350 cm", and a browser would not. */
export function control(field, value, changed, attributes) {
  const hint = hintOf(field, sureDefault(field));
  if (field.values.length) {
    const choices = field.values.map(({ id, label }) => [id, label]);
    // What a file had is shown as it is, right or wrong.
    const stray = value && !choices.some(([id]) => id === value) ? [[value, value]] : [];
    return select([["", hint], ...choices, ...stray], value, changed, attributes);
  }
  const long = isWide(field) || field.id === "justification" || value.includes("\n");
  const node = el(long ? `textarea.${field.type}` : "input", {
    rows: long && Math.min(12, value.split("\n").length + 1),
    inputmode: isNumeric(field) && "decimal",
    placeholder: hint,
    autocomplete: "off",
    spellcheck: "false",
    oninput: () => changed(unambiguous(node.value, field)),
    ...attributes,
  });
  node.value = value;
  return node;
}

export const withUnit = ({ label, unit }) => (unit ? `${label} (${unit})` : label);

/** What an empty control stands for in the assessment, if any. `isOwn` finds its entries there. */
export function showTaken(input, field, found, isOwn) {
  const [holder, key] = input.options ? [input.options[0], "text"] : [input, "placeholder"];
  input.dataset.hint ??= holder[key];
  const listed = found?.listed.find(isOwn);
  if (listed) holder[key] = say("fromList", listed.text);
  else holder[key] = found?.defaults.some(isOwn) ? hintOf(field, field.default) : input.dataset.hint;
}
