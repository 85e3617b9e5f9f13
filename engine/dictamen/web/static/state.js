// What the page remembers. It lives only in this window: the server keeps nothing.

import { ask, pairs } from "./api.js";
import { say } from "./words.js";

export const state = { catalogue: null, reference: null, examples: [], norm: null, record: null };

const desks = new Map();

/** Each norm keeps its own work, so that looking at another loses nothing. */
export function desk(norm = state.norm) {
  if (!desks.has(norm)) {
    const { editions } = normEntry(norm);
    const edition = (editions.find((entry) => entry.default) ?? editions[0]).id;
    // `readings` are in force. `picked` are the user's own choices, unlike those of a file.
    desks.set(norm, { edition, readings: {}, picked: {}, form: newForm(), upload: null, tabs: {} });
  }
  return desks.get(norm);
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

export function fileQuery({ name, sheet, map = [] }) {
  return {
    name,
    sheet,
    map,
    norm: state.norm,
    edition: desk().edition,
    reading: pairs(readings()),
  };
}

/** For a new file, which may name its own norm, edition and readings. */
export function newFileQuery(file) {
  return { ...fileQuery(file), reading: pairs(pickedReadings()), detect: true };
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
export function adopt(answer) {
  state.norm = answer.norm;
  Object.assign(desk(), { edition: editionOf(answer), readings: { ...answer.readings } });
}

export const anyUnsaved = () => [...desks.values()].some(({ form }) => form.unsaved);

export const mayReplaceForm = (norm) => !desk(norm).form.unsaved || confirm(say("discard"));

/** Put a file's cases in the form, or the one at `query.position` with its structure. */
export async function openCases(bytes, query) {
  const opened = await ask("case/open", bytes, query);
  if (!mayReplaceForm(opened.norm)) return;
  adopt(opened);
  desk().form = newForm(opened);
  go("case");
}

export const redraw = () => window.dispatchEvent(new Event("redraw"));

export function go(view) {
  if (location.hash === `#${view}`) redraw();
  else location.hash = view;
}
