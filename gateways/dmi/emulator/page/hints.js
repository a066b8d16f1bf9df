// The line under the display. It says why something that the driver did has had no effect.

import { say } from "./words.js";

const SHOWN_MS = 5000;

const node = document.getElementById("hint");
let timer = null;

export function hint(words, ...values) {
  clearTimeout(timer);
  node.textContent = say(words, ...values);
  timer = setTimeout(clearHint, SHOWN_MS);
}

export function clearHint() {
  node.textContent = "";
}
