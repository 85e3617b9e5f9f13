// What follows from the form: the verdicts, and under them one page of detail at a time.

import { Refusal, ask } from "../api.js";
import { badge, blocks, callout, faultList, warningCallout } from "../blocks.js";
import { button, el, fill, tabs } from "../dom.js";
import { follow } from "../follow.js";
import { desk, job, otherEditions, state } from "../state.js";
import { say } from "../words.js";
import { explain, valueTable } from "./derivation.js";
import { editionsPage } from "./editions.js";
import { errorLine, fail } from "./errors.js";
import { markErrors } from "./form.js";
import { mitigationPage } from "./mitigation.js";
import { briefly, panelsOf, verdictCards } from "./verdicts.js";

function served(route, delay) {
  const node = el("div");
  const show = (found) => blocks(found.blocks);
  return { node, refresh: follow(node, { question: () => ask(route, job()), show, fail, delay }) };
}

/** Drawing and searching take longer than a verdict, so they wait for a pause in the typing. */
function summaryPage() {
  const parts = [served("case/figures", 200), served("case/margins", 600)];
  return {
    content: el(
      "div.summary",
      null,
      parts.map(({ node }) => node),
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

function pageList(edited) {
  const values = (panel) => orNothing(panel.values, (list) => valueTable(list, explain));
  return Object.entries({
    summary: summaryPage,
    values: () => panelPage(values),
    notes: () => panelPage((panel) => orNothing(panel.notes, blocks)),
    editions: otherEditions().picked && editionsPage,
    mitigation: state.reference.cost_fields.length > 0 && (() => mitigationPage(edited)),
  }).filter(([, make]) => make);
}

/** A file's fault may have left a field out of the form, where a default would hide it. */
function heldBack(form, refresh) {
  const goOn = () => {
    form.errors = [];
    refresh();
  };
  const help = el("p", null, say("fileFaultsHelp"));
  const list = faultList(form.errors, errorLine);
  return callout("bad", say("fileFaults"), help, list, button(say("goOn"), goOn));
}

/** `settled` is told whether the form, as it stands, has verdicts. */
export function drawResults(edited, settled) {
  const { form } = desk();
  const [verdicts, panel] = [el("div.answer"), el("div")];
  const glance = el("div.glance", { role: "status" });
  const makers = new Map(pageList(edited));
  let page;
  let assessment = null;

  const names = [...makers.keys()].map((id) => [id, say(id)]);
  const row = tabs(names, desk().tabs.case, panel, (id) => {
    desk().tabs.case = id;
    page = makers.get(id)();
    fill(panel, page.content);
    if (assessment) page.refresh(assessment);
  });
  const details = el("div.details", { hidden: true }, row, panel);

  function settle(found, errors, ...brief) {
    assessment = found;
    details.hidden = !found;
    details.classList.remove("stale");
    markErrors(errors);
    fill(glance, brief);
    settled(Boolean(found));
    if (found) page.refresh(found);
  }

  const isBlank = () => form.cases.length === 1 && !Object.keys(form.cases[0]).length;
  const assess = follow(verdicts, {
    delay: 80,
    question: async () => {
      if (form.errors.length) throw new Refusal(form.errors);
      return isBlank() ? null : ask("case/assess", job());
    },
    show: (found) => {
      settle(found, [], found && briefly(found));
      if (!found) return el("p.invitation", null, say("invitation"));
      return [verdictCards(found, explain), warningCallout([...form.warnings, ...found.warnings])];
    },
    fail: (errors) => {
      settle(null, errors, badge({ label: say("noVerdict"), tone: "neutral" }));
      if (form.errors.length) return heldBack(form, refresh);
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
