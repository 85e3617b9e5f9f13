// Values as things to click, and the dialog that shows where one comes from.

import { blocks, plain, scrolling, spans } from "../blocks.js";
import { button, el, fill } from "../dom.js";
import { load } from "../follow.js";
import { desk } from "../state.js";
import { say } from "../words.js";
import { askCase } from "./asking.js";

export function valueButton(content, name, open) {
  const attributes = { class: "link", title: say("derive"), "data-value": name };
  return button(content, () => open(name), attributes);
}

export function valueTable(values, open) {
  const row = ({ name, label, symbol, text }) =>
    el(
      "tr",
      null,
      el("th", { scope: "row" }, spans(label)),
      el("td", null, spans(symbol)),
      el("td.value", null, valueButton(plain(text) ? spans(text) : "–", name, open)),
    );
  return scrolling(el("table", null, el("tbody", null, values.map(row))));
}

/** `under` overrides the page's edition. */
export function explain(first, under = {}) {
  const { edition = desk().edition } = under;
  const dialog = el("dialog", { "aria-labelledby": "derived", onclose: () => dialog.remove() });

  function show(path) {
    const asking = (signal) => askCase("explain", { ...under, value: path.at(-1) }, signal);
    const content = load(el("div"), asking, (found) => [
      el("h2", { id: "derived" }, spans(found.value.label), ": ", spans(found.value.text)),
      blocks(found.blocks),
      found.needs.length > 0 && [
        el("h3", null, say("standsOn")),
        valueTable(found.needs, (name) => show([...path, name])),
      ],
    ]);
    const back = path.length > 1 && button(`← ${say("back")}`, () => show(path.slice(0, -1)));
    const close = button(say("close"), () => dialog.close(), { class: "end" });
    fill(dialog, el("div.tools", null, back, el("small", null, edition), close), content);
    (back || close).focus();
  }

  dialog.addEventListener("click", ({ target, clientX: x, clientY: y }) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  show([first]);
}
