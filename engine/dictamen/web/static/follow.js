// Keeping a part of the page in step with the server.

import { failure, faultsOf } from "./blocks.js";
import { fill } from "./dom.js";

/**
 * Gives a function to call whenever the inputs change. The node is marked busy at once, and only
 * the answer to the latest inputs is ever shown. One question is out at a time, since the server
 * cannot drop a calculation that it has begun.
 */
export function follow(node, { question, show, fail = failure, delay = 0 }) {
  let latest = 0;
  let timer;
  let turn = Promise.resolve();

  async function answer(mine) {
    const wanted = () => mine === latest && node.isConnected;
    if (!wanted()) return;
    try {
      const found = await question();
      if (wanted()) fill(node, show(found));
    } catch (error) {
      if (wanted()) fill(node, fail(faultsOf(error)));
    }
    if (wanted()) node.removeAttribute("aria-busy");
  }

  return () => {
    const mine = ++latest;
    node.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(() => (turn = turn.then(() => answer(mine))), delay);
  };
}

/** For what is asked only once. */
export function load(node, question, show) {
  follow(node, { question, show })();
  return node;
}
