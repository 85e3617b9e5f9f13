// The frame: language, norm and edition, and which view is on show.

import { ask, pairs } from "./api.js";
import { badge, callout, failure, faultsOf } from "./blocks.js";
import * as caseView from "./case/view.js";
import { button, el, fill, labelled, select } from "./dom.js";
import { clearTrouble, receive } from "./files.js";
import { dropUnseen } from "./follow.js";
import * as normView from "./norm.js";
import { isUnsaved, saveProject } from "./project/document.js";
import * as projectView from "./project/view.js";
import * as recordView from "./record.js";
import {
  anyUnsaved,
  desk,
  editionChoices,
  editionPath,
  inProject,
  keep,
  normEntry,
  redraw,
  restore,
  setEdition,
  setNorm,
  startAfresh,
  state,
} from "./state.js";
import { notKept } from "./storage.js";
import { LANGUAGES, language, say } from "./words.js";

// Each has `draw`, and `take` for a file that is dropped on it.
const VIEWS = { project: projectView, case: caseView, norm: normView, record: recordView };
const header = document.querySelector("header");
const main = document.querySelector("main");

/** The address's view, and what that is to show, as in #project/line/3. */
function route() {
  const [view, ...rest] = location.hash.slice(1).split("/");
  return Object.hasOwn(VIEWS, view) ? [view, ...rest] : [state.side];
}

const viewName = () => route()[0];

function chooser(word, choices, value, set, disabled = false) {
  const changed = (chosen) => {
    set(chosen);
    redraw();
  };
  return labelled(say(word), select(choices, value, changed, { id: `choose-${word}`, disabled }));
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
  // These speak of one norm's fields.
  const isBound = ["mapping", "corrections", "options"].some((key) => state.work?.file[key]);
  const choosers = [
    chooser("norm", norms, state.norm, setNorm, inProject() && isBound),
    normEntry() && chooser("edition", editionChoices(), desk().edition, setEdition),
    chooser("language", LANGUAGES, language(), (id) => setLanguage((state.language = id))),
  ];
  const brand = el("span.brand", { title: state.catalogue.version }, "dictamen");
  const views = el("nav.views", { "aria-label": say("views") }, links);
  return el("div.top", null, brand, views, el("div.choosers", null, choosers));
}

function context() {
  const { reference } = state;
  const { edition, status, revision, provenance, digest, ambiguities } = reference;
  const entry = normEntry().editions.find(({ id }) => id === edition);
  const isOther = ({ id, choices }) => (desk().readings[id] ?? choices[0].id) !== choices[0].id;
  const others = ambiguities.filter(isOther).map(({ id }) => id);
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

function footer() {
  const afresh = () => confirm(say("afreshAsk")) && startAfresh();
  return [
    el("small", null, !notKept && say("kept")),
    button(say("afresh"), afresh, { class: "link" }),
  ];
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
  if (["project", "case"].includes(viewName())) state.side = viewName();
  try {
    state.catalogue = await remembered("norms");
    if (!normEntry(state.formNorm)) state.formNorm = state.catalogue.norms[0].id;
    const reference = await remembered(editionPath(), { reading: pairs(desk().readings) });
    const offered = normEntry().example ? "example/structures" : "examples";
    // Only the form offers them, and it does without if a copy of the norm cannot read its own.
    const examples =
      viewName() === "case" && (await remembered(`${editionPath()}/${offered}`).catch(() => []));
    if (mine !== latest) return;
    Object.assign(state, { reference, examples });
    // Only departures are kept, since another edition may adopt another choice. What a saved
    // project says stays, as it does for the commands.
    for (const { id, choices } of reference.ambiguities) {
      const isSaved = inProject() && !(id in desk().picked);
      if (!isSaved && desk().readings[id] === choices[0].id) delete desk().readings[id];
    }
    fill(header, topBar(), context(), notKept && callout("warning", say(notKept)));
    const [view, ...shown] = route();
    fill(main, VIEWS[view].draw(...shown));
  } catch (error) {
    if (mine !== latest) return;
    if (state.catalogue) fill(header, topBar());
    fill(main, failure(faultsOf(error)), state.work && button(say("saveProject"), saveProject));
  }
  fill(document.querySelector("footer"), footer());
  dropUnseen();
  keep();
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
await restore();
setLanguage(state.language ?? (await remembered("norms").catch(() => ({}))).lang ?? language());
window.addEventListener("redraw", draw);
window.addEventListener("hashchange", () => draw().then(() => scrollTo(0, 0)));
window.addEventListener("beforeunload", (event) => {
  if (notKept && (anyUnsaved() || isUnsaved())) event.preventDefault();
});
// Whatever a user changes, it is by one of these, and the window hears of it last.
for (const kind of ["input", "change", "click", "submit", "keyup"])
  window.addEventListener(kind, keep);
acceptDrops();
draw();
