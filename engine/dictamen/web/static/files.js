// Files coming in and going out, and what goes wrong with them.

import { Cancelled, refusal, request } from "./api.js";
import { callout, failure, faultsOf } from "./blocks.js";
import { button, el, fill } from "./dom.js";
import { keep, state } from "./state.js";
import { say } from "./words.js";

const MIB = 2 ** 20;
const trouble = document.getElementById("trouble");

export const clearTrouble = () => fill(trouble);

/** Do something that a user asked for, and tell them at the top of the page if it fails. */
async function attempt(action) {
  clearTrouble();
  document.body.classList.add("waiting");
  try {
    await action();
  } catch (error) {
    const isCancelled = error instanceof Cancelled;
    const told = isCancelled ? callout("neutral", say("cancelled")) : failure(faultsOf(error));
    fill(trouble, told, button(say("close"), clearTrouble));
  } finally {
    document.body.classList.remove("waiting");
  }
}

let turn = Promise.resolve();

/** One at a time, so that the last asked for is the one left. What it will replace fades. */
export function opening(action) {
  turn = turn.then(async () => {
    document.body.classList.add("opening");
    await attempt(action);
    document.body.classList.remove("opening");
  });
}

/** The bytes are kept, so that a later download is of the very rows that are on show. */
export function receive(files, take) {
  const [file, ...more] = files;
  opening(async () => {
    const limit = state.catalogue.upload_bytes;
    if (more.length) throw refusal(say("oneFile"));
    if (!file.size) throw refusal(say("empty", file.name));
    if (file.size > limit) throw refusal(say("tooLarge", limit / MIB));
    const bytes = await file.arrayBuffer().catch(() => {
      throw refusal(say("unreadable"));
    });
    await take({ name: file.name, bytes });
  });
}

export function filePicker(label, take) {
  const input = el("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    if (input.files.length) receive(input.files, take);
    // Or the same file, once mended, could not be chosen again.
    input.value = "";
  });
  return [button(label, () => input.click()), input];
}

export function dropZone(text, take, ...more) {
  const buttons = el("div.tools", null, filePicker(say("choose"), take), more);
  return el("div.drop", null, el("p", null, text), buttons);
}

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name.replace(/[\\/:*?"<>|]/g, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** `question` gives the arguments of a request, and `name` the file's name, when it is pressed. */
export function downloadButton(label, name, question, done) {
  const save = async () => {
    const [named, asked] = [name(), question()];
    saveAs(await (await request(...asked)).blob(), named);
    done?.(...asked);
    keep();
  };
  const node = button(label, async () => {
    if (node.ariaBusy) return;
    node.ariaBusy = "true";
    await attempt(save);
    node.ariaBusy = null;
  });
  return node;
}
