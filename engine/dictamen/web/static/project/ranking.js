// A ranking to sort and filter. Only one page of it is ever in the document, so size costs little.

import { badge, faultList, scrolling } from "../blocks.js";
import { button, el, fill, folded, labelled } from "../dom.js";
import { language, say } from "../words.js";

const PAGE = 100;
const PARTS = 10;
const NAMES = 2;
const REJECTED = "rejected";

/** How a ranking is being looked at. `outcomes` holds, by column, the one verdict to show. */
export const newLook = () => ({
  search: "",
  outcomes: {},
  sort: "rank",
  descending: false,
  page: 0,
});

const count = (number) => number.toLocaleString(language());

/** Each has a key to sort by, which is null where a row has nothing there, and a cell. */
function columnsOf({ along, columns, rows, value_label }, open) {
  const text = (id, word) =>
    rows.some((row) => row[id]) && { id, label: say(word), key: (row) => row[id] || null };
  const verdict = ({ id, label, outcomes }, k) => {
    const position = (row) => outcomes.findIndex((outcome) => outcome.id === row.verdicts[k]);
    const cell = (row) => badge(outcomes[position(row)]);
    return { id: `verdict-${id}`, label, key: position, cell, judged: true };
  };
  const link = (row) => button(row.id, () => open(row), { class: "link", title: say("openRow") });
  const value = {
    id: "value",
    label: value_label,
    key: (row) => row.value,
    cell: (row) => row.value_text,
    number: true,
    judged: true,
  };
  const warned = {
    id: "warned",
    label: say("warnings"),
    key: (row) => (row.warned ? 0 : null),
    cell: (row) => row.warned && button(say("seeWarnings"), () => open(row), { class: "link" }),
    judged: true,
  };
  return [
    { id: "rank", label: say("rank"), key: (row) => row.rank, cell: (row) => row.rank || "–" },
    { id: "id", label: say("id"), key: (row) => row.id, cell: link },
    text("name", "name"),
    text("structure_id", "structure"),
    ...along.map((label, k) => ({
      id: `along-${k}`,
      label,
      key: (row) => (row.along[k] ? row.order : null),
      cell: (row) => row.along[k],
      number: k === along.length - 1,
    })),
    ...columns.map(verdict),
    value_label && value,
    rows.some((row) => row.warned) && warned,
  ].filter(Boolean);
}

function sorted(rows, { key }, descending) {
  const { compare } = new Intl.Collator(language(), { numeric: true });
  const order = (a, b) => (typeof a === "string" ? compare(a, b) : a - b);
  const keyed = rows.map((row) => [key(row), row]);
  keyed.sort(([a], [b]) => {
    if (a === null || b === null) return (a === null) - (b === null);
    return descending ? order(b, a) : order(a, b);
  });
  return keyed.map(([, row]) => row);
}

/** A structure is followed by its rejected cases, so that they can be mended from here. */
function drawRow(row, columns, errorLine) {
  const cell = (c) => el(c.number ? "td.number" : "td", null, (c.cell ?? c.key)(row));
  const why = (each, colspan, ...lead) => {
    const faults = faultList(each.errors, (error) => errorLine(each, error));
    return el("td", { colspan }, lead, badge({ label: say("rejected"), tone: "bad" }), " ", faults);
  };
  const known = columns.filter(({ judged }) => !judged);
  if (row.errors.length) {
    return el("tr.rejected", null, known.map(cell), why(row, columns.length - known.length));
  }
  const part = (each) =>
    el(
      "tr.rejected.part",
      null,
      el("td"),
      why(each, columns.length - 1, el("b", null, each.id), " "),
    );
  return [el("tr", null, columns.map(cell)), row.parts.slice(0, PARTS).map(part)];
}

/** For a structure whose cases do not agree on a name. */
function namesOf(cases = []) {
  const inOrder = cases.toSorted((a, b) => a.position - b.position);
  const names = [...new Set(inOrder.map(({ name }) => name).filter(Boolean))];
  return names.length > NAMES ? `${names.slice(0, NAMES).join("; ")}…` : names.join("; ");
}

/** `errorLine` draws one error of a rejected row. `cases` are those of a ranking of structures. */
export function drawRanking(ranking, look, open, errorLine, cases) {
  const rejected = cases.filter((row) => row.errors.length && row.structure_id);
  const parts = Map.groupBy(rejected, (row) => row.structure_id);
  let rank = 0;
  const members = Map.groupBy(cases, (row) => row.structure_id);
  const named = (row) => ({ ...row, name: row.name || namesOf(members.get(row.id)) });
  const rows = ranking.rows.map(named).map((row) => ({
    ...row,
    rank: row.errors.length ? 0 : ++rank,
    parts: parts.get(row.id) ?? [],
    words: folded(`${row.id}\n${row.name}\n${row.structure_id}\n${row.along.join("\n")}`),
  }));
  const columns = columnsOf({ ...ranking, rows }, open);
  const node = el("div");
  const filters = el("div.tallies");

  function change(changes) {
    Object.assign(look, { page: 0 }, changes);
    show();
  }

  function tally(column, outcome) {
    const pressed = look.outcomes[column] === outcome.id;
    // A rejected row has no verdict, so the two kinds of filter exclude each other.
    const kept = column === REJECTED ? {} : { ...look.outcomes, [REJECTED]: undefined };
    const toggle = () =>
      change({ outcomes: { ...kept, [column]: pressed ? undefined : outcome.id } });
    const attributes = { id: `only-${column}-${outcome.id}`, "aria-pressed": String(pressed) };
    return button([badge(outcome), el("b", null, count(outcome.count))], toggle, attributes);
  }

  function tallies() {
    const group = (label, buttons) =>
      el("div", { role: "group", "aria-label": label }, el("small", null, label), buttons);
    const unread = {
      id: REJECTED,
      label: say("rejected"),
      tone: "bad",
      count: rows.length - rank + rejected.length,
    };
    return [
      ranking.columns.map(({ id, label, outcomes }) => {
        const offered = outcomes.filter((o) => o.count > 0 || o.id === look.outcomes[id]);
        return group(
          label,
          offered.map((outcome) => tally(id, outcome)),
        );
      }),
      (unread.count > 0 || look.outcomes[REJECTED]) &&
        group(say("rejectedRows"), tally(REJECTED, unread)),
    ];
  }

  function head({ id, label, number }) {
    const current = look.sort === id;
    const sort = () =>
      change({ sort: id, descending: current ? !look.descending : id === "value" });
    const direction = current && (look.descending ? "descending" : "ascending");
    const sorter = button(label, sort, { class: "sorter", id: `sort-${id}` });
    return el(number ? "th.number" : "th", { scope: "col", "aria-sort": direction }, sorter);
  }

  function matching() {
    const wanted = folded(look.search.trim());
    const asked = ranking.columns.map(({ id }) => look.outcomes[id]);
    const matches = (row) =>
      row.words.includes(wanted) &&
      (!look.outcomes[REJECTED] || row.errors.length + row.parts.length > 0) &&
      asked.every((outcome, k) => !outcome || row.verdicts[k] === outcome);
    const by = columns.find(({ id }) => id === look.sort) ?? columns[0];
    return sorted(rows.filter(matches), by, look.descending);
  }

  function show() {
    const found = matching();
    const last = Math.max(0, Math.ceil(found.length / PAGE) - 1);
    const page = Math.min(look.page, last);
    const [from, to] = [page * PAGE, Math.min(found.length, (page + 1) * PAGE)];
    const turn = (word, next) => {
      const off = next < 0 || next > last;
      return button(say(word), () => off || change({ page: next }), {
        id: `page-${word}`,
        "aria-disabled": String(off),
      });
    };
    const range = say("showing", ...[from + 1, to, found.length].map(count));
    const pager = [
      el("span", { id: "showing" }, found.length ? range : say("noRows")),
      last > 0 && [turn("previous", page - 1), turn("next", page + 1)],
    ];
    const body = el(
      "tbody",
      null,
      found.slice(from, to).map((row) => drawRow(row, columns, errorLine)),
    );
    const table = el(
      "table.ranking",
      null,
      el("thead", null, el("tr", null, columns.map(head))),
      body,
    );
    fill(filters, tallies());
    fill(paging, pager);
    fill(node, scrolling(table));
  }

  const paging = el("div.tools.end", { role: "status" });
  const oninput = ({ target }) => change({ search: target.value });
  const search = labelled(
    say("search"),
    el("input", { type: "search", value: look.search, oninput }),
  );
  show();
  return [filters, el("div.tools", null, search, paging), node];
}
