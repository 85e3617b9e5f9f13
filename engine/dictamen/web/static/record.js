// Verifying an audit record.

import { ask } from "./api.js";
import { blocks } from "./blocks.js";
import { el } from "./dom.js";
import { dropZone } from "./files.js";
import { load } from "./follow.js";
import { go, state } from "./state.js";
import { say } from "./words.js";

export function take(file) {
  state.record = file;
  go("record");
}

export function draw() {
  const zone = dropZone(say("dropRecord"), take);
  if (!state.record) return el("div.narrow", null, zone);
  const { name, bytes } = state.record;
  const question = () => ask("record/verify", bytes, { name });
  const found = load(el("div", { role: "status" }), question, (answer) => blocks(answer.blocks));
  return el("div.narrow", null, zone, el("section.card", null, el("h2", null, name), found));
}
