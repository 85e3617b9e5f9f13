// The bar that tells how far long work has got, and stops it.

import { button, el, fill } from "./dom.js";
import { language, say } from "./words.js";

const PATIENCE_MS = 800;
const POLL_MS = 300;
const node = document.getElementById("progress");
// By name, the controller of each request that is out, the oldest first.
const pending = new Map();
let bar = null;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The server drops a calculation once its connection is closed. */
const cancel = () => pending.forEach((controller) => controller.abort());

function hide() {
  bar = null;
  fill(node);
}

async function show() {
  const stage = el("span", { id: "stage" }, say("working"));
  const mine = (bar = el("progress", { "aria-labelledby": "stage" }));
  fill(node, stage, mine, button(say("cancel"), cancel));
  while (bar === mine) {
    const [name] = pending.keys();
    const asked = fetch(`/api/work/${name}?lang=${language()}`);
    const found = await asked.then((response) => response.json()).catch(() => ({}));
    const text = found.stage ? `${found.stage}…` : say("working");
    if (stage.textContent !== text) stage.textContent = text;
    if (found.share) mine.value = found.share;
    else mine.removeAttribute("value");
    await pause(POLL_MS);
  }
}

/** `send` gets the name to give its request, and the signal that stops it. */
export async function withProgress(send) {
  const [name, controller] = [crypto.randomUUID(), new AbortController()];
  pending.set(name, controller);
  setTimeout(() => pending.has(name) && !bar && show(), PATIENCE_MS);
  try {
    return await send(name, controller.signal);
  } finally {
    pending.delete(name);
    if (!pending.size) hide();
  }
}
