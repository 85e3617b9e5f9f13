// A case's errors, as lines that lead to where they can be put right.

import { failure } from "../blocks.js";
import { button, el, reveal } from "../dom.js";
import { desk, inProject, redraw, state } from "../state.js";
import { say } from "../words.js";

/** An error that leads to its field, or to its case if that is not the one on show. */
export function errorLine({ field, text, place, position }) {
  const { form } = desk();
  const known = state.reference.fields.find(({ id }) => id === field);
  const elsewhere = (position ?? form.position) !== form.position;
  const caseName = elsewhere && `${say("case")} ${form.cases[position].id ?? position + 1}`;
  const where = [caseName, place, known?.label ?? field].filter(Boolean).join(", ");
  const visit = () => {
    if (!elsewhere) return reveal(`field-${field}`);
    form.position = position;
    return redraw();
  };
  const lead = known || elsewhere ? button(where, visit, { class: "link" }) : el("b", null, where);
  return [where && [lead, ": "], text];
}

export const fail = (errors) => failure(errors, inProject() ? undefined : errorLine);
