// The project on the page. It is the project file itself, so the commands read the same thing.

import { ask, pairs, request } from "../api.js";
import { downloadButton, saveAs } from "../files.js";
import { desk, go, pickedReadings, state } from "../state.js";
import { say } from "../words.js";

const SUFFIX = ".dictamen";
// What holds for the next inventory of the same job.
const LASTING = ["mapping", "compare_with", "options", "budget_eur", "project", "logo", "template"];

export const file = () => state.work.file;

/** As it is saved, with the bulk last. The top bar's choices are kept beside it, as a case's are. */
function written() {
  const { norm, edition, readings } = state.work;
  const { kind, format, inventory, logo, template, ...rest } = file();
  const whole = { kind, format, norm, edition, readings, ...rest, logo, template, inventory };
  return `${JSON.stringify(whole, null, 1)}\n`;
}

/** Changes whenever the project does. The files that it holds count by their names and sizes. */
export function fingerprint(...without) {
  const { norm, edition, readings } = state.work;
  const brief = (key, value) => (key === "base64" ? value.length : value);
  const own = Object.entries(file()).filter(([key]) => !without.includes(key));
  return JSON.stringify([norm, edition, readings, own], brief);
}

/** Set a key of the project, or leave it out if it is empty. */
export function setKey(holder, key, value) {
  const isEmpty = typeof value === "object" ? !Object.keys(value ?? {}).length : !value?.trim();
  if (isEmpty) delete holder[key];
  else holder[key] = value;
}

export const stem = () => state.work.name;

/** The arguments of a request about the project. */
export function question(route, query) {
  const bytes = new TextEncoder().encode(written()).buffer;
  return [route, bytes, { name: stem() + SUFFIX, ...query }];
}

export const askProject = (route, query, signal) => ask(...question(route, query), signal);

export function projectDownload(label, ending, route, query = () => ({})) {
  return downloadButton(
    label,
    () => stem() + ending,
    () => question(route, query()),
  );
}

export const isUnsaved = () => Boolean(state.work) && state.work.saved !== fingerprint();

/** It needs no server, so work can be saved even if that has stopped. */
export function saveProject() {
  saveAs(new Blob([written()], { type: "application/octet-stream" }), stem() + SUFFIX);
  state.work.saved = fingerprint();
}

async function opened({ name, bytes }, readings) {
  const choices = { norm: state.norm, edition: desk().edition, reading: pairs(readings) };
  return (await request("project/open", bytes, { name, detect: true, ...choices })).json();
}

/** A project file, or a file of cases to start one with. The file itself says which norm. */
export async function openProject(dropped) {
  const picked = pickedReadings();
  const { norm, edition, readings, ...own } = await opened(dropped, picked);
  if (isUnsaved() && !confirm(say("discardProject"))) return;
  const name = dropped.name.replace(/\.[^.]*$/, "") || norm;
  state.work = { name, norm, edition, readings, picked, file: own, tabs: {}, looks: {} };
  state.work.saved = fingerprint();
  await begin();
}

/** Corrections belong to the cells of one file. The rest of the project holds for the next. */
export async function replaceInventory(dropped) {
  const { inventory } = await opened(dropped, {});
  if (!mayDropCorrections()) return;
  const { kind, format } = file();
  const kept = Object.entries(file()).filter(([key]) => LASTING.includes(key));
  state.work.file = { kind, format, ...Object.fromEntries(kept), inventory };
  state.work.saved = null;
  await begin();
}

export function mayDropCorrections() {
  const count = file().corrections?.length;
  return !count || confirm(say("dropCorrections", count));
}

async function begin() {
  const layout = await askProject("project/columns").catch(() => null);
  const parts = layout && [layout, layout.cases, ...layout.lists.map(({ table }) => table)];
  const isSettled = parts?.every((part) => !part?.questions && !part?.errors.length);
  go(isSettled ? "project/line" : "project/file");
}

const isAt = (at, field) => (entry) => entry.case === at.case && entry.field === field;

/** `at` is a case's anchor, as the server gives it. */
export const correctionAt = (at, field) => file().corrections?.find(isAt(at, field));

/** A `value` of null empties the cell, and one that is undefined undoes the correction. */
export function correct(at, field, value) {
  const others = (file().corrections ?? []).filter((entry) => !isAt(at, field)(entry));
  setKey(
    file(),
    "corrections",
    value === undefined ? others : [...others, { ...at, field, value }],
  );
}
