// A project: five steps from an office's spreadsheet to the report.

import { button, el } from "../dom.js";
import { downloadButton, dropZone, filePicker, opening } from "../files.js";
import { editionPath, exampleFile, normEntry, state } from "../state.js";
import { say } from "../words.js";
import * as columns from "./columns.js";
import * as compare from "./compare.js";
import { file, openProject, saveProject } from "./document.js";
import * as line from "./line.js";
import * as plan from "./plan.js";
import * as report from "./report.js";
import * as structure from "./structure.js";

// Each has `draw`, and may have `isOffered`.
const STEPS = { file: columns, line, compare, plan, report };

/** A file that is a part of a project goes to its place in it. */
export function take(dropped) {
  const parts = [
    [/\.map\.ya?ml$/i, columns.takeMapping],
    [/\.(png|jpe?g)$/i, report.takeLogo],
    [/\.do[ct]x$/i, report.takeTemplate],
  ];
  const [, taker] = (state.work && parts.find(([name]) => name.test(dropped.name))) ?? [];
  return (taker ?? openProject)(dropped);
}

const offered = () => Object.keys(STEPS).filter((id) => STEPS[id].isOffered?.() ?? true);

function path(current) {
  const step = (id, k) => {
    const content = [el("span.count", null, k + 1), " ", say(`step_${id}`)];
    if (!state.work) return el("li", null, el("span", null, content));
    const marks = {
      href: `#project/${id}`,
      id: `step-${id}`,
      "aria-current": id === current && "step",
    };
    return el("li", null, el("a", marks, content));
  };
  return el("nav.steps", { "aria-label": say("steps") }, el("ol", null, offered().map(step)));
}

const openExample = async () => openProject(await exampleFile());

function invitation() {
  const blank = () => [`${editionPath()}/template`];
  const template = downloadButton(say("template"), () => `${state.norm}.xlsx`, blank);
  const example = normEntry().example && button(say("tryExample"), () => opening(openExample));
  const zone = dropZone(say("dropInventory"), take, example, template);
  return el("div.narrow", null, path(), zone, el("p", null, el("small", null, say("staysHere"))));
}

/** `wanted` is a step, and `position` the case of the line whose structure is open. */
export function draw(wanted, position) {
  if (!state.work) return invitation();
  const steps = offered();
  const id = [wanted, state.work.step].find((each) => steps.includes(each)) ?? steps[0];
  state.work.step = id;
  const tools = [
    el("small", null, file().inventory.name),
    filePicker(say("open"), take),
    button(say("saveProject"), saveProject),
  ];
  const top = el("div.tools", null, path(id), el("div.tools.end", null, tools));
  if (id === "line" && /^\d+$/.test(position)) return [top, structure.draw(Number(position))];
  const next = steps[steps.indexOf(id) + 1];
  const onward =
    next && el("a.button.end", { href: `#project/${next}` }, say("onTo", say(`step_${next}`)));
  return [top, STEPS[id].draw(), el("div.tools", null, onward)];
}
