// Talking to the server.

import { withProgress } from "./progress.js";
import { language, say } from "./words.js";

/** `errors` are as the server gives them: each has a `text`, and may have a `field`. */
export class Refusal extends Error {
  constructor(errors) {
    super(errors[0].text);
    this.errors = errors;
  }
}

export class Cancelled extends Error {}

export const refusal = (text) => new Refusal([{ text }]);

/** `body` is an ArrayBuffer for a file, anything else for JSON, or absent for a GET. */
export async function request(path, body, query = {}, signal = undefined) {
  const parameters = new URLSearchParams({ lang: language() });
  for (const [key, values] of Object.entries(query)) {
    for (const value of [values ?? []].flat()) parameters.append(key, value);
  }
  const isFile = body instanceof ArrayBuffer;
  const address = `/api/${path}?${parameters}`;
  const send = (name, cancel) =>
    fetch(address, {
      method: "POST",
      headers: {
        "Content-Type": isFile ? "application/octet-stream" : "application/json",
        "X-Work": name,
      },
      body: isFile ? body : JSON.stringify(body),
      signal: AbortSignal.any([cancel, signal ?? cancel]),
    });
  const response = await (body ? withProgress(send) : fetch(address)).catch((error) => {
    throw error.name === "AbortError" ? new Cancelled() : refusal(say("offline"));
  });
  if (response.status >= 500) throw refusal(say("broken"));
  if (!response.ok) throw new Refusal((await response.json()).errors);
  return response;
}

export const ask = async (...question) => (await request(...question)).json();

/** Each as ID=CHOICE, as a query takes them. */
export const pairs = (readings) => Object.entries(readings).map((pair) => pair.join("="));
