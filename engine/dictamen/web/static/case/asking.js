// Questions about the case on show, which is the form's or one of the project's.

import { ask } from "../api.js";
import { askProject } from "../project/document.js";
import { inProject, job, state } from "../state.js";

/** `more` adds to the question, or overrides its edition. */
export function askCase(route, more, signal) {
  if (!inProject()) return ask(`case/${route}`, { ...job(), ...more }, {}, signal);
  return askProject(`project/case/${route}`, { position: state.position, ...more }, signal);
}
