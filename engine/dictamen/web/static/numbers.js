// Numbers as people type them.

import { ask } from "./api.js";
import { el } from "./dom.js";
import { editionPath } from "./state.js";
import { language, say } from "./words.js";

// Such as 70.000 or 1,125, perhaps with a sign, a currency or a unit.
const DOUBTFUL = /^(\s*(?:€|EUR)?\s*[-+]?)([1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eE][-+\d])(.*)$/;
const PLAIN = /^\s*\d{0,4}([.,]\d{0,2})?\s*$/;

export const isNumeric = ({ type }) => type === "number" || type === "integer";

/**
 * In Spanish a point sets off thousands and a comma decimals. What is kept is written so that it
 * has one reading only, whatever the language of whoever opens it later.
 */
export function unambiguous(text, field) {
  const [, lead, whole, mark, digits, unit] = DOUBTFUL.exec(text) ?? [];
  if (!mark || !isNumeric(field) || field.chainage || language() !== "es") return text;
  const inOwnUnit = ["", field.unit].includes(unit.trim());
  const mayBeLarge = !inOwnUnit || Number(whole + digits) <= (field.largest ?? Infinity);
  if (mark === "." && mayBeLarge) return lead + whole + digits + unit;
  // Nobody writes 70,000 for 70, so the server is left to ask.
  if (mayBeLarge && digits === "000") return text;
  return `${lead}${whole},${digits}0${unit}`;
}

/**
 * A line for under a control, which tells how the server reads anything but a plain number. One
 * that stands for a file's `cell` tells of every number, in that cell's `unit` and `times`.
 */
export function readout(field, input, cell) {
  if (!isNumeric(field)) return null;
  const node = el("output.readout", { for: input.id });
  const tell = async () => {
    const typed = input.value;
    node.textContent = "";
    if (cell ? !typed.trim() : PLAIN.test(typed)) return;
    const query = { field: field.id, text: unambiguous(typed, field), ...cell };
    const { text } = await ask(`${editionPath()}/number`, undefined, query).catch(() => ({}));
    if (text && input.value === typed) node.textContent = say("readAs", text);
  };
  input.addEventListener("input", tell);
  if (cell) tell();
  return node;
}
