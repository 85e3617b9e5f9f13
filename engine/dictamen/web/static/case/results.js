// What follows from the form: the verdicts, and under them one page of detail at a time.

import { Refusal } from "../api.js";
import { badge, blocks, callout, faultList, warningCallout } from "../blocks.js";
import { button, el, fill, tabs } from "../dom.js";
import { dropUnseen, follow } from "../follow.js";
import { desk, inProject, otherEditions, state } from "../state.js";
import { say } from "../words.js";
import { askCase } from "./asking.js";
import { explain, valueTable } from "./derivation.js";
import { editionsPage } from "./editions.js";
import { fail } from "./errors.js";
import { briefly, panelsOf, verdictCards } from "./verdicts.js";

export function served(route, delay) {
  const content = el("div");
  const question = (signal) => askCase(route, {}, signal);
  const show = (found) => blocks(found.blocks);
  return { content, refresh: follow(content, { question, show, fail, delay }) };
}

/** The margins of a whole structure take seconds, so a project works them out when asked. */
function onRequest({ content, refresh }) {
  const node = el("div");
  const start = () => {
    fill(node, content);
    refresh();
  };
  const offer = () => {
    fill(node, el("p", null, button(say("findMargins"), start)));
    dropUnseen();
  };
  return { content: node, refresh: offer };
}

/** Drawing and searching take longer than a verdict, so they wait for a pause in the typing. */
function summaryPage() {
  const margins = inProject() ? onRequest(served("margins")) : served("margins", 600);
  const parts = [served("figures", 200), margins];
  return {
    content: el(
      "div.summary",
      null,
      parts.map(({ content }) => content),
    ),
    refresh: () => parts.forEach(({ refresh }) => refresh()),
  };
}

function panelPage(draw) {
  const node = el("div");
  const section = ([title, panel], k) => [k > 0 && el("h2", null, title), draw(panel)];
  return { content: node, refresh: (found) => fill(node, panelsOf(found).map(section)) };
}

const orNothing = (list, draw) => (list.length ? draw(list) : el("p", null, say("nothing")));

function pageList(mitigationPage) {
  const values = (panel) => orNothing(panel.values, (list) => valueTable(list, explain));
  return Object.entries({
    summary: summaryPage,
    values: () => panelPage(values),
    notes: () => panelPage((panel) => orNothing(panel.notes, blocks)),
    editions: otherEditions().picked && editionsPage,
    mitigation: state.reference.cost_fields.length > 0 && mitigationPage,
  }).filter(([, make]) => make);
}

/** A file's fault may have left a field out of the form, where a default would hide it. */
function heldBack(form, errorLine, refresh) {
  const goOn = () => {
    form.errors = [];
    refresh();
  };
  const help = el("p", null, say("fileFaultsHelp"));
  const list = faultList(form.errors, errorLine);
  return callout("bad", say("fileFaults"), help, list, button(say("goOn"), goOn));
}

/**
 * `form` is the single-case form, if that is what is on show. `settled` is told whether it has
 * verdicts as it stands.
 */
export function drawResults({ form, markErrors, errorLine, mitigationPage, settled }) {
  const [verdicts, panel] = [el("div.answer"), el("div")];
  const glance = el("div.glance", { role: "status" });
  const makers = new Map(pageList(mitigationPage));
  let page;
  let assessment = null;

  const names = [...makers.keys()].map((id) => [id, say(id)]);
  const row = tabs(names, desk().tabs.case, panel, (id) => {
    desk().tabs.case = id;
    page = makers.get(id)();
    fill(panel, page.content);
    dropUnseen();
    if (assessment) page.refresh(assessment);
  });
  const details = el("div.details", { hidden: true }, row, panel);

  function settle(found, errors, ...brief) {
    assessment = found;
    details.hidden = !found;
    details.classList.remove("stale");
    markErrors(errors, found);
    fill(glance, brief);
    settled?.(Boolean(found));
    if (found) page.refresh(found);
  }

  const isBlank = () => form?.cases.length === 1 && !Object.keys(form.cases[0]).length;
  const assess = follow(verdicts, {
    delay: 80,
    question: async (signal) => {
      if (form?.errors.length) throw new Refusal(form.errors);
      return isBlank() ? null : askCase("assess", {}, signal);
    },
    show: (found) => {
      settle(found, [], found && briefly(found));
      if (!found) return el("p.invitation", null, say("invitation"));
      const warnings = [...(form?.warnings ?? []), ...found.warnings];
      return [verdictCards(found, explain), warningCallout(warnings)];
    },
    fail: (errors) => {
      settle(null, errors, badge({ label: say("noVerdict"), tone: "neutral" }));
      if (form?.errors.length) return heldBack(form, errorLine, refresh);
      return callout("neutral", say("noVerdict"), faultList(errors, errorLine));
    },
  });

  function refresh() {
    assessment = null;
    details.classList.add("stale");
    assess();
  }

  return { content: [el("section.card.results", null, verdicts, details), glance], refresh };
}
