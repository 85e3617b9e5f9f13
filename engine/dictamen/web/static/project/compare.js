// Step 3: the whole inventory under another edition or revision.

import { blocks, warningCallout } from "../blocks.js";
import { editionDiff } from "../diff.js";
import { el } from "../dom.js";
import { follow } from "../follow.js";
import { desk, otherEditions } from "../state.js";
import { say } from "../words.js";
import { askProject, file, projectDownload, setKey } from "./document.js";

export const isOffered = () => Boolean(otherEditions().picked);

const query = () => ({ other: otherEditions().picked });

export function draw() {
  desk().other = file().compare_with ?? desk().other;
  const node = el("div");
  const refresh = follow(node, {
    question: (signal) => askProject("project/compare", query(), signal),
    show: (found) => [blocks(found.blocks), warningCallout(found.warnings)],
  });
  const keep = () => setKey(file(), "compare_with", box.checked ? query().other : "");
  const checked = file().compare_with === query().other;
  const box = el("input", { type: "checkbox", checked, onchange: keep });
  const diff = editionDiff(say("compareLine", desk().edition), () => refresh(keep()));
  refresh();
  const workbook = projectDownload(
    say("compareBook"),
    `-${say("changesName")}.xlsx`,
    "project/compare/xlsx",
    query,
  );
  const tools = [
    diff.chooser,
    el("label.choice", null, box, say("inReport")),
    el("div.end", null, workbook),
  ];
  const clauses = el("details", null, el("summary", null, say("allChanges")), diff.node);
  return el(
    "section.card",
    null,
    el("h2", null, say("step_compare")),
    el("div.tools", null, tools),
    node,
    clauses,
  );
}
