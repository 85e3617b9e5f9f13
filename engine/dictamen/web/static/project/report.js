// Step 5: what the cover says, and the files to hand in.

import { Refusal } from "../api.js";
import { callout, failure } from "../blocks.js";
import { button, el, labelled } from "../dom.js";
import { filePicker } from "../files.js";
import { follow, load } from "../follow.js";
import { go, redraw, state } from "../state.js";
import { say } from "../words.js";
import { askProject, file, projectDownload, setKey } from "./document.js";
import { assessed } from "./line.js";

const COVER = [
  "title",
  "client",
  "contract",
  "firm",
  "author",
  "reviewer",
  "approver",
  "date",
  "revision",
];

function encoded(bytes) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1]);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

/** A file that cannot be used is not taken, so that the one before it stays. */
const holder = (key) => async (dropped) => {
  const before = file()[key];
  file()[key] = {
    name: dropped.name.replace(/[\\/:]/g, "-"),
    base64: await encoded(dropped.bytes),
  };
  try {
    const { warnings } = await askProject("project/cover");
    const own = warnings.filter(({ field }) => field === key);
    if (own.length) throw new Refusal(own.map(({ text }) => ({ place: dropped.name, text })));
  } catch (error) {
    setKey(file(), key, before);
    throw error;
  }
  go("project/report");
};

export const takeLogo = holder("logo");
export const takeTemplate = holder("template");

function heldFile(key, take) {
  const held = file()[key];
  const src = held && `data:image/png;base64,${held.base64}`;
  const named = { "aria-label": `${say("remove")}: ${held?.name}` };
  return el(
    "div.tools",
    null,
    filePicker(say(`choose_${key}`), take),
    held && [
      key === "logo" && el("img.logo", { src, alt: say("logo") }),
      el("span", null, held.name),
      button(say("remove"), () => redraw(delete file()[key]), named),
    ],
  );
}

function cover() {
  const faults = el("div", { role: "status" });
  const named = (error) => ({
    ...error,
    place: "",
    field: COVER.includes(error.field) && say(`cover_${error.field}`),
  });
  const check = follow(faults, {
    delay: 400,
    question: (signal) => askProject("project/cover", {}, signal),
    show: ({ warnings }) => warnings.length > 0 && failure(warnings.map(named)),
  });
  const entry = (key) => {
    const oninput = ({ target }) => {
      const project = { ...file().project };
      setKey(project, key, target.value);
      check(setKey(file(), "project", project));
    };
    const placeholder = key === "date" && say("dateForm");
    const input = el("input", {
      id: `cover-${key}`,
      value: file().project?.[key],
      placeholder,
      oninput,
    });
    return labelled(say(`cover_${key}`), input);
  };
  check();
  return [
    el("h2", null, say("projectData")),
    el("p", null, el("small", null, say("projectDataHelp"))),
    el("div.cover", null, COVER.map(entry)),
    faults,
    heldFile("logo", takeLogo),
    heldFile("template", takeTemplate),
  ];
}

/** What the reader of the report will find, before it is handed in. */
function contents(found) {
  const toLine = el("p", null, el("a", { href: "#project/line" }, say("backToLine")));
  const lines = [
    say("hasEdition", state.work.edition, found.cases.rows.length),
    file().corrections && say("hasCorrections", file().corrections.length),
    file().compare_with && say("hasComparison", file().compare_with),
    state.reference.rate_field && say("hasPlan"),
  ];
  return [
    found.rejected > 0 && callout("bad", say("stillRejected", found.rejected), toLine),
    el(
      "ul",
      null,
      lines.filter(Boolean).map((line) => el("li", null, line)),
    ),
  ];
}

export function draw() {
  const download = ([word, format, ending]) => {
    const node = projectDownload(
      say(word),
      `-${state.work.edition}${ending}`,
      `inventory/export/${format}`,
    );
    return el("div.download", null, node, el("small", null, say(`${word}Help`)));
  };
  const files = [
    ["word", "docx", ".docx"],
    ["pdf", "pdf", ".pdf"],
    ["workbook", "xlsx", ".xlsx"],
    ["makeRecord", "record", ".record.json"],
  ];
  const out = [
    el("h2", null, say("downloads")),
    load(el("div"), assessed, contents),
    files.map(download),
  ];
  return el("div.halves", null, el("section.card", null, cover()), el("section.card", null, out));
}
