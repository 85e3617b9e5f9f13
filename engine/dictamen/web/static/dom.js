// Building elements. Text only ever becomes a text node, so that nobody's words become markup.

const nodes = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** `name` is a tag with optional classes, as in "p.aside". Keys such as `onclick` are listeners. */
export function el(name, attributes, ...children) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (value || value === 0) node.setAttribute(key, value === true ? "" : value);
  }
  node.append(...nodes(children));
  return node;
}

/** Replace a node's content. The focus goes back to the same control, or else to the node. */
export function fill(node, ...children) {
  const focused = document.activeElement;
  node.replaceChildren(...nodes(children));
  if (focused.isConnected) return node;
  const name = ({ id, dataset, textContent }) => id || dataset.value || textContent;
  const same = [...node.querySelectorAll(focused.localName)].find((c) => name(c) === name(focused));
  same?.focus({ preventScroll: true });
  if (document.activeElement !== same) {
    node.tabIndex = -1;
    node.focus({ preventScroll: true });
  }
  return node;
}

/** Move the focus to a control, opening what hides it. */
export function reveal(id) {
  const control = document.getElementById(id);
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}

export function button(label, onclick, attributes) {
  return el("button", { type: "button", onclick, ...attributes }, label);
}

export function labelled(label, control) {
  return el("label.labelled", null, el("span", null, label), control);
}

/** `choices` are pairs of value and label, or ready-made groups. */
export function select(choices, value, changed, attributes) {
  const entries = choices.map((choice) => (Array.isArray(choice) ? option(choice) : choice));
  const node = el("select", { onchange: () => changed(node.value), ...attributes }, entries);
  node.value = value;
  return node;
}

export const option = ([value, label]) => new Option(label, value);

/** The items under their `group`, in order of first appearance. */
export function grouped(items) {
  const groups = new Map();
  for (const item of items) groups.set(item.group, [...(groups.get(item.group) ?? []), item]);
  return [...groups];
}

export function optionGroups(items, choiceOf) {
  return grouped(items).map(([label, members]) =>
    el("optgroup", { label }, members.map(choiceOf).map(option)),
  );
}

/** A row of tabs over `panel`. `entries` are pairs of id and label; arrow keys move among them. */
export function tabs(entries, first, panel, chosen) {
  const ids = entries.map(([id]) => id);
  const choose = (wanted) => {
    buttons.forEach((tab, k) => {
      tab.setAttribute("aria-selected", ids[k] === wanted);
      tab.tabIndex = ids[k] === wanted ? 0 : -1;
    });
    panel.setAttribute("aria-labelledby", `tab-${wanted}`);
    chosen(wanted);
  };
  const buttons = entries.map(([id, label], k) => {
    const onkeydown = (event) => {
      const step = { ArrowLeft: ids.length - 1, ArrowRight: 1 }[event.key];
      if (!step) return;
      buttons[(k + step) % ids.length].focus();
      choose(ids[(k + step) % ids.length]);
    };
    return button(label, () => choose(id), { role: "tab", id: `tab-${id}`, onkeydown });
  });
  panel.setAttribute("role", "tabpanel");
  choose(ids.includes(first) ? first : ids[0]);
  return el("div.tabs", { role: "tablist" }, buttons);
}

/** For searching: blind to case and accents. */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
