// The browser's own storage, in which work survives a reload. The server keeps nothing.

const STORE = "work";
// Of what is stored. What another version left is not read.
const FORMAT = 1;
const LOCK_WAIT_MS = 1000;

let database = null;
const written = new Map();

/** Why work is not being kept, as a word of the page, or null while it is. */
export let notKept = "notKept";

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Only one window writes, or each would undo the other's work. A reload frees the lock late. */
function isOnlyWindow() {
  return new Promise((resolve) => {
    const hold = () => new Promise(() => resolve(true));
    const signal = AbortSignal.timeout(LOCK_WAIT_MS);
    navigator.locks.request("dictamen", { signal }, hold).catch(() => resolve(false));
  });
}

/** What was stored under each key. */
export async function recall(...keys) {
  try {
    const opening = indexedDB.open("dictamen", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = await settled(opening);
    notKept = (await isOnlyWindow()) ? null : "otherWindow";
    const store = database.transaction(STORE).objectStore(STORE);
    const found = await Promise.all(keys.map((key) => settled(store.get(key))));
    return found.map((entry) => (entry?.format === FORMAT ? entry.value : undefined));
  } catch {
    notKept = "notKept";
    return [];
  }
}

/** Those values that are not the very ones last written, all in one transaction. */
export function store(values, failed) {
  const changed = Object.entries(values).filter(([key, value]) => written.get(key) !== value);
  if (notKept || !changed.length) return;
  const fail = () => {
    notKept = "notKept";
    failed();
  };
  try {
    const transaction = database.transaction(STORE, "readwrite");
    transaction.onabort = fail;
    for (const [key, value] of changed) {
      transaction.objectStore(STORE).put({ format: FORMAT, value }, key);
      written.set(key, value);
    }
    transaction.commit();
  } catch {
    fail();
  }
}
