// Keeping a part of the page in step with the server.

import { Cancelled } from "./api.js";
import { callout, failure, faultsOf } from "./blocks.js";
import { button, fill } from "./dom.js";
import { say } from "./words.js";

// By node, the controller of the question that is out for it.
const asking = new Map();

/** Stop the work for the parts of the page that are gone. */
export function dropUnseen() {
  for (const [node, controller] of asking) if (!node.isConnected) controller.abort();
}

/**
 * Gives a function to call whenever the inputs change. The node is marked busy at once, and only
 * the answer to the latest inputs is ever shown. `question` gets a signal that stops it.
 */
export function follow(node, { question, show, fail = failure, delay = 0 }) {
  let latest = 0;
  let timer;

  async function answer(mine) {
    const wanted = () => mine === latest && node.isConnected;
    if (!wanted()) return;
    const controller = new AbortController();
    asking.set(node, controller);
    try {
      const found = await question(controller.signal);
      if (wanted()) fill(node, show(found));
    } catch (error) {
      const again = () => callout("neutral", say("cancelled"), button(say("again"), refresh));
      if (wanted()) fill(node, error instanceof Cancelled ? again() : fail(faultsOf(error)));
    }
    if (asking.get(node) === controller) asking.delete(node);
    if (wanted()) node.removeAttribute("aria-busy");
  }

  function refresh() {
    const mine = ++latest;
    node.setAttribute("aria-busy", "true");
    asking.get(node)?.abort();
    clearTimeout(timer);
    timer = setTimeout(() => answer(mine), delay);
  }

  return refresh;
}

/** For what is asked only once. */
export function load(node, question, show) {
  follow(node, { question, show })();
  return node;
}
