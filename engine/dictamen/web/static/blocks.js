// Drawing the server's spans, blocks and faults.

import { Refusal } from "./api.js";
import { el } from "./dom.js";
import { say } from "./words.js";

const MARKS = { good: "✓", warning: "▲", bad: "✗", neutral: "○", unknown: "?" };
const TAGS = { strong: "b", aside: "small", code: "code", sub: "sub", sup: "sup", break: "br" };

/** A mark goes with the colour, which is never the only signal. */
export function badge({ label, tone }) {
  const mark = el("span.mark", { "aria-hidden": "true" }, MARKS[tone]);
  return el(`span.badge.${tone}`, null, mark, label);
}

function span({ text, style }) {
  if (style === "math") return new DOMParser().parseFromString(text, "text/xml").documentElement;
  if (style in MARKS) return badge({ label: text, tone: style });
  return style in TAGS ? el(TAGS[style], null, text) : text;
}

export const spans = (line) => line.map(span);

export const plain = (line) => line.map(({ text }) => text).join("");

export function callout(tone, title, ...content) {
  return el(`div.callout.${tone}`, null, el("p.title", null, title), content);
}

/** It scrolls sideways in a narrow window, and so must be reachable by keyboard. */
export const scrolling = (table) => el("div.scrolling", { tabindex: 0 }, table);

function table({ title, lines, rows, numeric, marked }) {
  const cell = (tag, line, k, ...more) =>
    el(numeric.includes(k) ? `${tag}.number` : tag, null, spans(line), more);
  const row = (cells, position) => {
    const fired = marked.includes(position);
    const flag = fired && el("b.flag", null, `▶ ${say("fired")}`);
    const drawn = cells.map((line, k) => cell("td", line, k, k === 0 && flag));
    return el(fired ? "tr.fired" : "tr", null, drawn);
  };
  const heads = el(
    "tr",
    null,
    lines.map((line, k) => cell("th", line, k)),
  );
  const content = [
    title.length > 0 && el("caption", null, spans(title)),
    lines.some(plain) && el("thead", null, heads),
    el("tbody", null, rows.map(row)),
  ];
  return scrolling(el("table", null, content));
}

const paragraphs = (lines) => lines.map((line) => el("p", null, spans(line)));

const KINDS = {
  text: ({ title, lines }) =>
    el("div.text", null, title.length > 0 && el("h3", null, spans(title)), paragraphs(lines)),
  list: ({ lines }) =>
    el(
      "ul",
      null,
      lines.map((line) => el("li", null, spans(line))),
    ),
  callout: ({ tone, title, lines }) => callout(tone, spans(title), paragraphs(lines)),
  // As an image, a drawing can neither run a script nor restyle the page.
  picture: ({ svg, title, lines }) => {
    const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const caption = el("figcaption", null, lines.map(spans));
    return el("figure", null, el("img", { src, alt: plain(title) }), caption);
  },
  table,
};

export const blocks = (parts) => parts.map((part) => KINDS[part.kind](part));

export function faultLine({ place, field, text }) {
  const where = [place, !place?.includes(`(${field})`) && field].filter(Boolean).join(", ");
  return [where && el("b", null, `${where}: `), text];
}

export function faultList(faults, line = faultLine) {
  return el(
    "ul.faults",
    null,
    faults.map((fault) => el("li", null, line(fault))),
  );
}

export function warningCallout(faults) {
  return faults.length > 0 && callout("warning", say("warnings"), faultList(faults));
}

/** Anything but a refusal is the page's own fault, and goes to the console too. */
export function faultsOf(error) {
  if (error instanceof Refusal) return error.errors;
  reportError(error);
  return [{ text: String(error) }];
}

export const failure = (faults, line) => el("div.callout.bad", null, faultList(faults, line));
