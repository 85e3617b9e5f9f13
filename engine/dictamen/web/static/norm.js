// Browsing an edition: its tables, rules, readings and changes.

import { blocks, warningCallout } from "./blocks.js";
import { editionDiff } from "./diff.js";
import { el, fill, folded, labelled, tabs } from "./dom.js";
import { desk, otherEditions, readings, redraw, state } from "./state.js";
import { say } from "./words.js";

export { take } from "./record.js";

/** A table is kept whole if its caption matches, and otherwise cut to the rows that do. */
function narrow(node, wanted) {
  const matches = (part) => folded(part?.textContent ?? "").includes(wanted);
  const whole = matches(node.querySelector("caption")) || matches(node.querySelector("thead"));
  node.hidden = !matches(node);
  for (const row of node.querySelectorAll("tbody tr")) row.hidden = !whole && !matches(row);
}

function section(parts) {
  const nodes = blocks(parts);
  const oninput = ({ target }) => nodes.forEach((node) => narrow(node, folded(target.value)));
  const search = labelled(say("search"), el("input", { type: "search", oninput }));
  return [el("div.tools", null, search), el("div.listing", null, nodes)];
}

function reading({ id, question, why, choices, cite }) {
  const chosen = readings()[id];
  const choice = (entry, k) => {
    const onchange = () => {
      desk().readings[id] = desk().picked[id] = entry.id;
      redraw();
    };
    const radio = { type: "radio", name: id, id: `reading-${id}-${entry.id}`, onchange };
    const input = el("input", { ...radio, checked: entry.id === chosen });
    const adopted = k === 0 && el("small", null, ` (${say("adopted")})`);
    return el("label.choice", null, input, el("span", null, entry.label, adopted));
  };
  const reason = el("p", null, el("small", null, `${why} (${cite}) `), el("code", null, id));
  return el("fieldset", null, el("legend", null, question), choices.map(choice), reason);
}

function readingsPage() {
  return [el("p", null, say("readingsHelp")), state.reference.ambiguities.map(reading)];
}

function changes() {
  const { chooser, node } = editionDiff(say("changesTo", desk().edition));
  return [el("div.tools", null, chooser), node];
}

export function draw() {
  const { sections, ambiguities, notice, warnings } = state.reference;
  const pages = [
    ...sections.map(({ id, title, blocks: parts }) => [id, title, () => section(parts)]),
    ambiguities.length > 0 && ["readings", say("readings"), readingsPage],
    otherEditions().picked && ["changes", say("changes"), changes],
  ].filter(Boolean);
  const panel = el("div");
  const row = tabs(pages, desk().tabs.norm, panel, (id) => {
    desk().tabs.norm = id;
    fill(panel, pages.find((page) => page[0] === id)[2]());
  });
  const about = [warningCallout(warnings), notice && el("p", null, el("small", null, notice))];
  return el("section.card", null, about, row, panel);
}
