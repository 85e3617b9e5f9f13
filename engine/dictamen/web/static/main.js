// The frame: language, norm and edition, and which view is on show.

import { ask, pairs } from "./api.js";
import { badge, failure, faultsOf } from "./blocks.js";
import * as caseView from "./case/view.js";
import { el, fill, labelled, select } from "./dom.js";
import { clearTrouble, receive } from "./files.js";
import * as inventoryView from "./inventory/view.js";
import * as normView from "./norm.js";
import * as recordView from "./record.js";
import {
  anyUnsaved,
  desk,
  editionChoices,
  editionPath,
  normEntry,
  redraw,
  state,
} from "./state.js";
import { LANGUAGES, language, say } from "./words.js";

// Each has `draw`, and `take` for a file that is dropped on it.
const VIEWS = { case: caseView, inventory: inventoryView, norm: normView, record: recordView };
const header = document.querySelector("header");
const main = document.querySelector("main");

const viewName = () => Object.keys(VIEWS).find((name) => location.hash === `#${name}`) ?? "case";

function chooser(word, choices, value, set) {
  const changed = (chosen) => {
    set(chosen);
    redraw();
  };
  return labelled(say(word), select(choices, value, changed, { id: `choose-${word}` }));
}

function setLanguage(chosen) {
  document.documentElement.lang = chosen;
}

function topBar() {
  const links = Object.keys(VIEWS).map((name) => {
    const current = name === viewName() && "page";
    return el("a", { href: `#${name}`, id: `go-${name}`, "aria-current": current }, say(name));
  });
  const norms = state.catalogue.norms.map(({ id, name }) => [id, name]);
  const choosers = [
    chooser("norm", norms, state.norm, (id) => (state.norm = id)),
    chooser("edition", editionChoices(), desk().edition, (id) => (desk().edition = id)),
    chooser("language", LANGUAGES, language(), setLanguage),
  ];
  const brand = el("span.brand", { title: state.catalogue.version }, "dictamen");
  return el("div.top", null, brand, el("nav", null, links), el("div.choosers", null, choosers));
}

function context() {
  const { reference } = state;
  const { edition, status, revision, provenance, digest, ambiguities } = reference;
  const entry = normEntry().editions.find(({ id }) => id === edition);
  const others = ambiguities.filter(({ id }) => id in desk().readings).map(({ id }) => id);
  const label = `${edition}, ${reference.status_label}, ${say("revision")} ${revision}`;
  const isUsual = provenance === "published" && desk().edition === edition && status !== "draft";
  const folders = reference.norms_folders?.join(" + ");
  const remark = [entry.remark, reference.why].filter(Boolean).join(" ");
  return el(
    "div.context",
    null,
    el("h1", null, normEntry().title),
    badge({ label, tone: provenance === "altered" ? "bad" : isUsual ? "neutral" : "warning" }),
    reference.own && badge({ label: say("own", folders), tone: "warning" }),
    others.length > 0 && badge({ label: say("otherReadings", others.join(", ")), tone: "warning" }),
    el("small.provenance", null, el("code", null, digest), ` (${reference.provenance_label})`),
    remark && el("small", null, remark),
  );
}

// Kept so that the views can still be switched, and work found again, while the server is away.
const answers = new Map();

async function remembered(path, query) {
  const key = JSON.stringify([language(), path, query]);
  if (!answers.has(key)) answers.set(key, await ask(path, undefined, query));
  return answers.get(key);
}

let latest = 0;

async function draw() {
  const mine = ++latest;
  clearTrouble();
  document.querySelector("dialog")?.close();
  main.setAttribute("aria-busy", "true");
  try {
    state.catalogue = await remembered("norms");
    state.norm ??= state.catalogue.norms[0].id;
    const reference = await remembered(editionPath(), { reading: pairs(desk().readings) });
    const examples = await remembered(`${editionPath()}/examples`);
    if (mine !== latest) return;
    Object.assign(state, { reference, examples });
    // Only departures are kept, since another edition may adopt another choice.
    for (const { id, choices } of reference.ambiguities) {
      if (desk().readings[id] === choices[0].id) delete desk().readings[id];
    }
    fill(header, topBar(), context());
    fill(main, VIEWS[viewName()].draw());
  } catch (error) {
    if (mine !== latest) return;
    if (state.catalogue) fill(header, topBar());
    fill(main, failure(faultsOf(error)));
  }
  main.removeAttribute("aria-busy");
}

function acceptDrops() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const mark = (on) => document.body.classList.toggle("dragging", on);
  window.addEventListener("dragleave", () => mark(false));
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(true);
  });
  window.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(false);
    receive(event.dataTransfer.files, VIEWS[viewName()].take);
  });
}

setLanguage(navigator.language.startsWith("es") ? "es" : "en");
setLanguage((await remembered("norms").catch(() => ({}))).lang ?? language());
window.addEventListener("redraw", draw);
window.addEventListener("hashchange", () => draw().then(() => scrollTo(0, 0)));
window.addEventListener("beforeunload", (event) => anyUnsaved() && event.preventDefault());
acceptDrops();
draw();
