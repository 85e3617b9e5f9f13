// The verdicts of a case and of its structure.

import { badge, blocks, spans } from "../blocks.js";
import { el } from "../dom.js";
import { inProject } from "../state.js";
import { say } from "../words.js";
import { valueButton } from "./derivation.js";

function card({ name, label, outcome, governs, figure, detail }, open) {
  return el(
    `div.verdict.${outcome.tone}`,
    { "data-verdict": name, "data-outcome": outcome.id },
    el("h3", null, label),
    el("p.outcome", null, valueButton(badge(outcome), name, open)),
    governs && el("p", null, valueButton(spans(figure), governs, open)),
    el("p.detail", null, spans(detail)),
  );
}

/** Pairs of a title and a panel: the case's, then its structure's if it has one. */
export function panelsOf(shown) {
  const whole = shown.structure ? [[say("structure"), shown.structure]] : [];
  return [[say("case"), shown.case], ...whole].map(([word, one]) => [`${word} ${one.id}`, one]);
}

/** For a glance. The structure's verdicts go too, since they may be worse than the case's. */
export function briefly({ case: one, structure }) {
  const entry = (label, ...outcomes) => el("span", null, `${label} `, outcomes.map(badge));
  const whole = structure?.verdicts.map(({ outcome }) => outcome) ?? [];
  return [
    one.verdicts.map(({ label, outcome }) => entry(label, outcome)),
    whole.length > 0 && entry(`${say("structure")} ${structure.id}`, ...whole),
  ];
}

/** In a project the structure is what was opened, so it leads. */
export function verdictCards(shown, open) {
  const panels = inProject() ? panelsOf(shown).reverse() : panelsOf(shown);
  return panels.map(([title, panel]) => [
    el("h2", null, title),
    el(
      "div.verdicts",
      null,
      panel.verdicts.map((verdict) => card(verdict, open)),
    ),
    blocks(panel.alerts),
  ]);
}
