// An inventory: a spreadsheet in, a ranking and a workbook out.

import { ask } from "../api.js";
import { blocks, failure, faultsOf, warningCallout } from "../blocks.js";
import { button, el, fill, labelled, tabs } from "../dom.js";
import { downloadButton, dropZone, filePicker, opening } from "../files.js";
import { follow } from "../follow.js";
import {
  adopt,
  desk,
  editionPath,
  fileQuery,
  go,
  newFileQuery,
  openCases,
  readings,
  redraw,
  state,
} from "../state.js";
import { language, say } from "../words.js";
import { drawRanking, newLook } from "./ranking.js";

/** An answer is good for as long as nothing that it depends on has changed. */
function conditions({ sheet, map }) {
  return JSON.stringify([language(), desk().edition, sheet, map]);
}

function isCurrent(upload) {
  const same = ([id, choice]) => readings()[id] === choice;
  return (
    upload.conditions === conditions(upload) && Object.entries(upload.answer.readings).every(same)
  );
}

/** The file itself says which norm it is for. One that is refused is kept, to be read otherwise. */
export async function take({ name, bytes, sheet, map }) {
  const upload = { name, bytes, sheet, map, looks: { cases: newLook(), structures: newLook() } };
  const spoken = language();
  try {
    upload.answer = await ask("inventory/assess", bytes, newFileQuery(upload));
    adopt(upload.answer);
    upload.conditions = spoken === language() && conditions(upload);
  } catch (error) {
    upload.faults = faultsOf(error);
  }
  desk().upload = upload;
  go("inventory");
}

async function assessed(upload) {
  if (!isCurrent(upload)) {
    const asked = conditions(upload);
    upload.answer = await ask("inventory/assess", upload.bytes, fileQuery(upload));
    upload.conditions = asked;
  }
  return upload.answer;
}

function readingOptions(upload) {
  const sheet = el("input", { value: upload.sheet });
  const map = el("textarea.data", { rows: 2 }, upload.map?.join("\n"));
  const again = () => {
    upload.sheet = sheet.value.trim() || undefined;
    upload.map = map.value
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    // Until it has been read once, its norm is not known.
    if (upload.faults) opening(() => take(upload));
    else redraw();
  };
  const controls = [labelled(say("sheet"), sheet), labelled(say("columns"), map)];
  const content = el("div.grid", null, controls, el("div", null, button(say("readAgain"), again)));
  const open = Boolean(upload.sheet || upload.map?.length);
  return el("details", { open }, el("summary", null, say("howToRead")), content);
}

function findings(upload, found) {
  const open = ({ position }) =>
    opening(() => openCases(upload.bytes, { ...fileQuery(upload), position }));
  const pages = [found.structures && "structures", "cases", found.figures[0] && "figures"].filter(
    Boolean,
  );
  const panel = el("div");
  const row = tabs(
    pages.map((id) => [id, say(id)]),
    desk().tabs.inventory,
    panel,
    (id) => {
      desk().tabs.inventory = id;
      fill(
        panel,
        id === "figures" ? blocks(found[id]) : drawRanking(found[id], upload.looks[id], open),
      );
    },
  );
  return [warningCallout(found.warnings), row, panel];
}

export function draw() {
  const { upload, edition } = desk();
  const blank = () => [`${editionPath()}/template`];
  const template = downloadButton(say("template"), () => `${state.norm}.xlsx`, blank);
  if (!upload) return el("div.narrow", null, dropZone(say("dropInventory"), take, template));

  const exporter = (word, format, ending) => {
    const name = () => `${upload.name.replace(/\.[^.]*$/, "")}-${edition}${ending}`;
    const question = () => [`inventory/export/${format}`, upload.bytes, fileQuery(upload)];
    return downloadButton(say(word), name, question);
  };
  const documents = [
    exporter("workbook", "xlsx", ".xlsx"),
    exporter("pdf", "pdf", ".pdf"),
    exporter("makeRecord", "record", ".record.json"),
  ];
  const [node, options] = [el("div"), readingOptions(upload)];
  const fail = (faults) => {
    options.open = true;
    return failure(faults);
  };
  if (upload.faults) fill(node, fail(upload.faults));
  else follow(node, { question: () => assessed(upload), show: (a) => findings(upload, a), fail })();
  for (const each of documents) each.disabled = Boolean(upload.faults);
  const tools = [filePicker(say("choose"), take), template, el("div.tools.end", null, documents)];
  const title = el("h2", null, upload.name);
  return [el("div.tools", null, tools), el("section.card", null, title, options, node)];
}
