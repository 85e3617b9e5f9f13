// The project's mapping, as the page edits it. See docs/mappings.md for its keys.

import { file, setKey } from "./document.js";

export const IGNORE = "ignore";
export const OPEN = "?";

/** What the mapping says of the table of cases or, given its `key`, of one list. */
export function mappingOf(key) {
  const own = () => {
    const written = key ? file().mapping?.lists?.[key] : file().mapping;
    return written && written !== IGNORE ? written : {};
  };
  const write = (table) => {
    const mapping = key ? { ...file().mapping } : table;
    const lists = { ...mapping.lists };
    if (key) setKey(lists, key, table);
    setKey(mapping, "lists", lists);
    setKey(file(), "mapping", mapping);
  };
  const part = (name) => own()[name] ?? {};
  /** A `value` that is undefined takes the entry away. */
  const put = (name, entry, value) => {
    const [table, entries] = [{ ...own() }, { ...part(name), [entry]: value }];
    if (value === undefined) delete entries[entry];
    setKey(table, name, entries);
    write(table);
  };
  /** Less a draft's open questions. */
  const rule = (column) => {
    const written = part("columns")[column.key];
    const said = typeof written === "string" ? { field: written } : written;
    return said?.field && said.field !== OPEN ? said : {};
  };
  const amend = (column, changes) => {
    const entries = Object.entries({ field: column.field, ...rule(column), ...changes });
    put("columns", column.key, Object.fromEntries(entries.filter(([, value]) => value)));
  };
  return { part, put, rule, amend, write };
}
