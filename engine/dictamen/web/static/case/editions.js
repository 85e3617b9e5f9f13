// The case under two editions, side by side.

import { blocks, callout, plain, scrolling, spans } from "../blocks.js";
import { editionDiff } from "../diff.js";
import { el } from "../dom.js";
import { follow } from "../follow.js";
import { editionChoices, editionOf, otherEditions } from "../state.js";
import { say } from "../words.js";
import { askCase } from "./asking.js";
import { explain, valueButton } from "./derivation.js";
import { fail } from "./errors.js";
import { verdictCards } from "./verdicts.js";

const opener = (side) => (name) => explain(name, { edition: editionOf(side) });

function differences(sides) {
  const known = sides.map((side) => new Map(side.case.values.map((value) => [value.name, value])));
  const row = (name) => {
    const pair = known.map((values) => values.get(name));
    if (pair.every(Boolean) && plain(pair[0].text) === plain(pair[1].text)) return null;
    const cells = pair.map((value, k) =>
      el("td.value", null, value ? valueButton(spans(value.text), name, opener(sides[k])) : "–"),
    );
    return el("tr", null, el("th", { scope: "row" }, spans(pair.find(Boolean).label)), cells);
  };
  const rows = [...new Set(known.flatMap((values) => [...values.keys()]))].map(row).filter(Boolean);
  const editions = sides.map((side) => el("th.number", null, editionOf(side)));
  const heads = el("thead", null, el("tr", null, el("th", null, say("changedValues")), editions));
  return rows.length > 0 && scrolling(el("table", null, heads, el("tbody", null, rows)));
}

function comparison({ sides, causes }) {
  const names = new Map(editionChoices());
  const column = (side) =>
    el(
      "div",
      null,
      el("p.edition", null, names.get(editionOf(side))),
      verdictCards(side, opener(side)),
    );
  return [
    causes.length ? blocks(causes) : callout("neutral", say("sameVerdicts")),
    el("div.sides", null, sides.map(column)),
    differences(sides),
  ];
}

export function editionsPage() {
  const node = el("div");
  const question = (signal) => askCase("compare", { other: otherEditions().picked }, signal);
  const refresh = follow(node, { question, show: comparison, fail, delay: 150 });
  const diff = editionDiff(say("compareWith"), refresh);
  const clauses = el("details", null, el("summary", null, say("allChanges")), diff.node);
  return { content: [el("div.tools", null, diff.chooser), node, clauses], refresh };
}
