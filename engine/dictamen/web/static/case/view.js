// One case, or the cases of one structure: the tools, the form and its results.

import { button, el, fill, labelled, optionGroups, select } from "../dom.js";
import { downloadButton, filePicker, opening } from "../files.js";
import { openProject } from "../project/document.js";
import {
  desk,
  exampleFile,
  mayReplaceForm,
  newForm,
  normEntry,
  openCases,
  pickedReadings,
  redraw,
  state,
  wholeJob,
} from "../state.js";
import { say } from "../words.js";
import { errorLine } from "./errors.js";
import { drawForm, markErrors } from "./form.js";
import { mitigationPage } from "./mitigation.js";
import { drawResults } from "./results.js";

export const take = (file) => (/\.dictamen$/i.test(file.name) ? openProject : openCases)(file);

/** An example's own readings go with it, since its figures hold under those. */
function start({ id, cases, readings }) {
  if (mayReplaceForm()) {
    desk().form = newForm({ cases: structuredClone(cases), example: id });
    desk().readings = { ...pickedReadings(), ...readings };
  }
  redraw();
}

function structurePicker() {
  const choices = state.examples.map(({ position, label }) => [position, label]);
  const pick = (position) =>
    position && opening(async () => openCases(await exampleFile(), position));
  const named = { id: "example", "aria-label": say("example") };
  return select([["", say("example")], ...choices], "", pick, named);
}

/** A norm with no file to try offers the worked examples of its layers. */
function examplePicker() {
  if (normEntry().example) return structurePicker();
  const { examples } = state;
  const pick = (id) => start(examples.find((example) => example.id === id) ?? {});
  const named = { id: "example", "aria-label": say("example") };
  const choices = optionGroups(examples, ({ id }) => [id, id.split("/").at(-1)]);
  const current = examples.find(({ id }) => id === desk().form.example)?.id ?? "";
  return select([["", say("example")], ...choices], current, pick, named);
}

function exporter(form, word, format, ending, done) {
  const name = () => {
    const [first, second] = form.cases;
    return ((second && first.structure_id) || first.id || state.norm) + ending;
  };
  return downloadButton(say(word), name, () => [`case/export/${format}`, wholeJob()], done);
}

function caseTools(form) {
  const showCase = (position) => {
    form.position = Number(position);
    redraw();
  };
  const add = () => {
    const { id = "1", ...rest } = form.cases[form.position];
    form.cases[form.position].id = id;
    let number = 2;
    while (form.cases.some((values) => values.id === `${id}-${number}`)) number += 1;
    form.unsaved = true;
    showCase(form.cases.push({ id: `${id}-${number}`, ...rest }) - 1);
  };
  const remove = () => {
    const gone = form.position;
    form.cases.splice(gone, 1);
    form.errors = form.errors.filter(({ position }) => position !== gone);
    for (const error of form.errors) error.position -= error.position > gone;
    form.unsaved = true;
    showCase(Math.max(0, gone - 1));
  };
  const names = form.cases.map((values, k) => [k, values.id ?? k + 1]);
  const several = names.length > 1;
  return [
    several && labelled(say("case"), select(names, form.position, showCase, { id: "position" })),
    several && button(say("removeCase"), () => confirm(`${say("removeCase")}?`) && remove()),
    // A copy would carry a file's faults without their warning.
    !form.errors.length && button(say("addCase"), add, { title: say("addCaseHelp") }),
  ];
}

export function draw() {
  const { form } = desk();
  const [cases, picker] = [el("div.tools"), examplePicker()];
  const documents = [
    exporter(form, "pdf", "pdf", ".pdf"),
    exporter(form, "makeRecord", "record", ".record.json"),
  ];
  const save = exporter(form, "save", "yaml", ".yaml", (_, saved) => {
    form.unsaved = JSON.stringify(saved.cases) !== JSON.stringify(form.cases);
  });
  const settled = (assessed) => {
    // A saved file would hold the defaults that stand in for the faults, and no sign of them.
    save.disabled = form.errors.length > 0;
    for (const node of documents) node.disabled = !assessed;
    fill(cases, caseTools(form));
  };
  const edited = (id) => {
    Object.assign(form, { unsaved: true, example: undefined });
    picker.value = "";
    form.errors = form.errors.filter((e) => e.field !== id || e.position !== form.position);
    results.refresh();
  };
  const results = drawResults({
    form,
    markErrors,
    errorLine,
    mitigationPage: () => mitigationPage(edited),
    settled,
  });
  settled(false);
  results.refresh();
  const tools = [
    picker,
    button(say("new"), () => start({})),
    filePicker(say("open"), take),
    save,
    cases,
    el("div.tools.end", null, documents),
  ];
  const fields = el("section.card.form", null, drawForm(edited));
  return [el("div.tools", null, tools), el("div.bench", null, fields, results.content)];
}
