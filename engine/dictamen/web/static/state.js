// What the page remembers. The browser keeps it: the server keeps nothing.

import { ask, pairs, request } from "./api.js";
import { recall, store } from "./storage.js";
import { say } from "./words.js";

/**
 * There are two sides: the project in `work`, and a form for single cases. Each has its own norm,
 * edition and readings, and the top bar acts on the `side` that was last on show.
 */
export const state = {
  catalogue: null,
  reference: null,
  examples: [],
  record: null,
  language: null,
  side: "project",
  work: null,
  formNorm: null,
  // Which of the project's cases is on show.
  position: 0,
  get norm() {
    return inProject() ? this.work.norm : this.formNorm;
  },
};

export const inProject = () => state.side === "project" && state.work !== null;

let desks = new Map();

const usualEdition = (norm) => {
  const { editions } = normEntry(norm);
  return (editions.find((entry) => entry.default) ?? editions[0]).id;
};

/** Each norm keeps its own form, so that looking at another loses nothing. */
function formDesk(norm) {
  if (!desks.has(norm)) {
    // `readings` are in force. `picked` are the user's own choices, unlike those of a file.
    const edition = usualEdition(norm);
    desks.set(norm, { edition, readings: {}, picked: {}, form: newForm(), tabs: {} });
  }
  return desks.get(norm);
}

export const desk = () => (inProject() ? state.work : formDesk(state.formNorm));

export function setNorm(norm) {
  if (!inProject()) state.formNorm = norm;
  else Object.assign(state.work, { norm, edition: usualEdition(norm), readings: {}, picked: {} });
}

/** A project that goes to the edition it was compared with is then compared with the one it left. */
export function setEdition(edition) {
  if (desk().file?.compare_with === edition) desk().file.compare_with = desk().edition;
  desk().edition = edition;
}

// They are large and seldom change, so they are stored apart.
const HELD = ["inventory", "logo", "template"];

export function keep() {
  const { language, side, work, formNorm } = state;
  const held = Object.fromEntries(HELD.map((key) => [key, work?.file[key] ?? null]));
  const light = Object.entries(work?.file ?? {}).filter(([key]) => !HELD.includes(key));
  const project = work && { ...work, file: Object.fromEntries(light) };
  const page = JSON.stringify({ language, side, work: project, formNorm, forms: [...desks] });
  store({ page, ...held }, redraw);
}

export async function restore() {
  const [page, ...held] = await recall("page", ...HELD);
  if (!page) return;
  const { forms, ...rest } = JSON.parse(page);
  Object.assign(state, rest);
  desks = new Map(forms);
  HELD.forEach((key, k) => held[k] && (state.work.file[key] = held[k]));
}

export function startAfresh() {
  Object.assign(state, { work: null, record: null, formNorm: null });
  desks = new Map();
  keep();
  go("project");
}

/** `lists`, `errors` and `warnings` are those of the file that the cases came from. */
export function newForm(opened = {}) {
  const { cases = [{}], lists = {}, position = 0, errors = [], warnings = [], example } = opened;
  return { cases, lists, position, errors, warnings, example, unsaved: false };
}

export const normEntry = (norm = state.norm) => state.catalogue.norms.find((n) => n.id === norm);

export const editionPath = (edition = desk().edition) =>
  `norms/${encodeURIComponent(state.norm)}/${encodeURIComponent(edition)}`;

const earlier = (norm) => normEntry(norm).editions.flatMap((entry) => entry.earlier);

/** The editions as they are today, and then their earlier revisions. */
export const editionChoices = () => [
  ...normEntry().editions.map((entry) => [entry.id, `${entry.id} (${entry.status_label})`]),
  ...earlier().map(({ name }) => [name, `${name} (${say("earlier")})`]),
];

/** Which of those choices an answer was given under. */
export function editionOf({ norm, edition, revision, provenance }) {
  const name = `${edition}@${revision}`;
  const isEarlier = provenance === "published" && earlier(norm).some((each) => each.name === name);
  return isEarlier ? name : edition;
}

/** What to compare the chosen edition with: every other one, and the one last picked. */
export function otherEditions() {
  const choices = editionChoices().filter(([id]) => id !== desk().edition);
  // An earlier revision is first compared with what replaced it.
  const among = (name) => choices.find(([id]) => id === name);
  const [picked] = among(desk().other) ?? among(desk().edition.split("@")[0]) ?? choices[0] ?? [];
  return { choices, picked };
}

/** The form as it is now, with its mitigation options. */
export function wholeJob() {
  const { edition, readings, form } = desk();
  const { cases, lists, position } = form;
  return structuredClone({ norm: state.norm, edition, readings, cases, lists, position });
}

/** No verdict depends on the options, so a half-typed one must not take the results away. */
export function job() {
  const whole = wholeJob();
  for (const values of whole.cases) delete values.options;
  return whole;
}

/** What one file or example brought with it must not hold for the next. */
export function pickedReadings() {
  const { readings, picked } = desk();
  return Object.fromEntries(Object.entries(readings).filter(([id, c]) => picked[id] === c));
}

/** The choice in every reading of the edition, adopted or not. */
export function readings() {
  const chosen = ({ id, choices }) => [id, desk().readings[id] ?? choices[0].id];
  return Object.fromEntries(state.reference.ambiguities.map(chosen));
}

/** Go to the norm, edition and readings that an answer was given under. */
function adopt(answer) {
  setNorm(answer.norm);
  Object.assign(desk(), { edition: editionOf(answer), readings: { ...answer.readings } });
}

export const anyUnsaved = () => [...desks.values()].some(({ form }) => form.unsaved);

export const mayReplaceForm = (norm = state.formNorm) =>
  !formDesk(norm).form.unsaved || confirm(say("discard"));

/** The file that the norm offers for trying it, as if it had been dropped. */
export async function exampleFile() {
  const answer = await request(`${editionPath()}/example`);
  return { name: normEntry().example, bytes: await answer.arrayBuffer() };
}

/**
 * Put a file's cases in the form, or only the structure of the one at `position`. The file may
 * name its own norm, edition and readings.
 */
export async function openCases({ name, bytes }, position) {
  const choices = { norm: state.norm, edition: desk().edition, reading: pairs(pickedReadings()) };
  const opened = await ask("case/open", bytes, { name, position, detect: true, ...choices });
  if (!mayReplaceForm(opened.norm)) return;
  state.side = "case";
  adopt(opened);
  desk().form = newForm(opened);
  go("case");
}

export const redraw = () => window.dispatchEvent(new Event("redraw"));

export function go(view) {
  if (location.hash === `#${view}`) redraw();
  else location.hash = view;
}
