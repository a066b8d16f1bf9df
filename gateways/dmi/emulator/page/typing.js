// What the driver has selected and typed in an entry window, and has not yet sent (ERA_ERTMS_015560 10.3.1, 10.3.2).

import { forgetClick } from "./buttons.js";
import { hint } from "./hints.js";
import { send } from "./link.js";
import { update, view } from "./state.js";

/** One more than any field takes, so that a value that is too long is refused, and not cut short. */
const MAX_CHARACTERS = 17;
const MAX_SPECIFIC_CHARACTERS = 11;
const SAME_KEY_MS = 2000;
const ANSWER_MS = 5000;

let lastKey = null;
/** While the EVC has yet to answer a value, what the driver types waits for the field that comes next. */
let awaiting = null;
const waiting = [];
let resuming = false;

export const selectedField = () => view.window.fields[view.selected];

export const isRefused = (field) => field.status === "refused";

export const takesLetters = (field) => field.name === "driver_id" || Boolean(field.label);

export function inTurn(step) {
  if (!resuming && (awaiting || waiting.length)) waiting.push(step);
  else step();
}

/** Each in a task of its own, so that it finds the display as the one before has left it. */
function resume() {
  if (awaiting || !waiting.length) return;
  resuming = true;
  try {
    waiting.shift()();
  } finally {
    resuming = false;
  }
  setTimeout(resume);
}

function answered(takesMore) {
  clearTimeout(awaiting);
  awaiting = null;
  if (!takesMore) waiting.length = 0;
  setTimeout(resume);
}

/** Send a command that the EVC answers with an echo or another window. */
export function submit(command, fields) {
  send(command, fields);
  clearTimeout(awaiting);
  awaiting = setTimeout(() => {
    answered(false);
    hint("The EVC has not answered");
  }, ANSWER_MS);
}

/** Enter is to reach the selected field, and not what the browser last had in focus. */
export function setTyped(typed, more = {}) {
  lastKey = null;
  if (typed !== null) forgetClick();
  document.activeElement?.blur();
  update({ typed, ...more });
}

const select = (selected) => setTyped(null, { selected, turn: 0 });

/** 10.3.1.20: a field that is left with a value typed but not accepted has no value. */
export function leaveFor(selected) {
  if (view.typed !== null) update({ deleted: [...view.deleted, selectedField().name] });
  select(selected);
}

function shownValue() {
  const { name, value } = selectedField();
  return view.typed ?? (view.deleted.includes(name) ? "" : (value ?? ""));
}

/** Any character is taken as it is: the EVC says what is permitted. */
export function type(character) {
  const typed = view.typed ?? "";
  if (typed.length < (selectedField().label ? MAX_SPECIFIC_CHARACTERS : MAX_CHARACTERS)) setTyped(typed + character);
  else hint("The field is full");
}

/** 10.3.2.5: the same key again within 2 s gives its next character. */
export function tap(digit, letters) {
  const again = letters && lastKey?.digit === digit && performance.now() - lastKey.time < SAME_KEY_MS;
  const count = again ? lastKey.count + 1 : 0;
  if (again) update({ typed: view.typed.slice(0, -1) });
  const characters = digit + (letters ?? "");
  type(characters[count % characters.length]);
  lastKey = { digit, count, time: performance.now() };
}

export const erase = () => setTyped([...shownValue()].slice(0, -1).join(""));

/** 10.3.1.21. The EVC checks the value, and its echo moves the selection on. */
export const accept = () => submit("enter", { data: selectedField().name, value: shownValue() });

/** 10.3.1.23, 10.3.1.24, 10.3.4.2.3 */
export function followWindow(before, now) {
  if (before.serial !== now.serial) {
    if (view.typed !== null && !awaiting && before.kind === "entry") hint("The entry has ended, and its value was not taken");
    update({ page: 0, deleted: [], typed: null, selected: 0, turn: 0 });
    lastKey = null;
    answered(true);
  } else if (before.echoes !== now.echoes) {
    update({ deleted: view.deleted.filter((name) => name !== now.echoed) });
    const index = now.fields.findIndex((field) => field.name === now.echoed);
    const refused = index >= 0 && isRefused(now.fields[index]);
    if (index >= 0) select(refused ? index : (index + 1) % now.fields.length);
    // What was typed ahead was meant for the next field, and must not replace a value that was refused.
    if (!now.frozen) answered(!refused);
  }
}
