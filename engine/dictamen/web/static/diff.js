// What differs between the chosen edition and another.

import { ask } from "./api.js";
import { blocks } from "./blocks.js";
import { el, labelled, select } from "./dom.js";
import { follow } from "./follow.js";
import { desk, editionPath, otherEditions } from "./state.js";

/** A chooser of the other edition, and the node that lists the differences. */
export function editionDiff(label, changed) {
  const node = el("div");
  const refresh = follow(node, {
    question: () => ask(`${editionPath()}/diff`, undefined, { other: otherEditions().picked }),
    show: (answer) => blocks(answer.blocks),
  });
  const pick = (edition) => {
    desk().other = edition;
    refresh();
    changed?.();
  };
  refresh();
  const { choices, picked } = otherEditions();
  return { chooser: labelled(label, select(choices, picked, pick)), node };
}
