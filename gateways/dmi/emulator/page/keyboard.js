// A computer's keyboard in place of the touch screen and the lever. While data are entered, no key moves the desk.

import { activate, find, lift, pressByKey } from "./buttons.js";
import { moveLever, pressOnDesk } from "./desk.js";
import { ANSWER } from "./entry.js";
import { hint } from "./hints.js";
import { layout } from "./keypad.js";
import { takesData, view } from "./state.js";
import { erase, inTurn, leaveFor, selectedField, setTyped, type } from "./typing.js";
import { sayValue } from "./words.js";

const SIDEWAYS = { ArrowRight: 1, ArrowLeft: -1 };
const UPWARDS = { ArrowUp: 1, ArrowDown: -1 };
/** Those that would move a control of the desk that has the browser's focus. */
const SWALLOWED = ["Home", "End", "PageUp", "PageDown"];

const down = new Set();

const isCharacter = (key) => [...key].length === 1;
const focusedButton = () => document.activeElement?.dataset.button;

/** What Enter presses when no button is in focus. */
function defaultButton() {
  const { kind, name } = view.window;
  if (kind === "entry") return `field_${selectedField()?.name}`;
  if (kind === "validation") return "field_validation";
  if (kind === "local") return `field_${name}`;
  return ["acknowledge", "acknowledge_text"].find(find);
}

function confirm(key, completes) {
  if (!completes && pressOnDesk()) return;
  const name = completes && find("entry_complete") ? "entry_complete" : (focusedButton() ?? defaultButton());
  if (!name) return hint("Choose a button with Tab or ← →");
  pressByKey(name, key);
  if (!down.has(key)) lift(key);
}

/** ← and → go round the choices, and a character goes to the next that has it. */
function choose(field, key) {
  const keys = layout(field).filter((each) => field.choices.includes(each));
  const at = keys.indexOf(view.typed ?? field.value);
  if (key in SIDEWAYS) return setTyped(keys.at((at < 0 ? Math.min(SIDEWAYS[key], 0) : at + SIDEWAYS[key]) % keys.length));
  const ahead = [...keys.slice(at + 1), ...keys.slice(0, at + 1)];
  const words = (each) => sayValue(each).toLowerCase();
  const found = ahead.find((each) => words(each).startsWith(key.toLowerCase())) ?? ahead.find((each) => /\d/.test(key) && words(each).includes(` ${key}`));
  if (found === undefined) hint("Choose a value with ← →");
  else setTyped(found);
}

function enterData(key) {
  const { kind, name, fields } = view.window;
  if (kind === "local") {
    const step = SIDEWAYS[key] ?? UPWARDS[key] ?? { "+": 1, "-": -1 }[key];
    return step ? activate(`${name}${step > 0 ? "+" : "−"}`) : hint("Choose a value with ← →");
  }
  const field = kind === "validation" ? ANSWER : selectedField();
  if (key in UPWARDS && kind === "entry" && fields.length > 1) leaveFor((view.selected - UPWARDS[key] + fields.length) % fields.length);
  else if (key in UPWARDS) hint("The lever's keys rest while data are entered");
  else if (field?.choices.length) choose(field, key);
  else if (field && key === "Backspace") erase();
  else if (field && isCharacter(key)) type(key);
}

function moveFocus(step) {
  const buttons = [...document.querySelectorAll("#display [tabindex]")];
  const at = buttons.indexOf(document.activeElement);
  buttons.at((at < 0 ? Math.min(step, 0) : at + step) % buttons.length)?.focus();
}

function handle({ key, shiftKey }) {
  const typesSpace = key === " " && view.window.kind === "entry" && document.activeElement === document.body;
  if (key === "Escape") activate("close");
  else if ((key === "Enter" || key === " ") && !typesSpace) confirm(key, shiftKey);
  else if (view.link && takesData()) enterData(key);
  else if (key in UPWARDS) moveLever(10 * UPWARDS[key]);
  else if (key in SIDEWAYS) moveFocus(SIDEWAYS[key]);
  else hint("No field is open");
}

export function watchKeyboard() {
  window.addEventListener("keydown", (event) => {
    const { key } = event;
    if ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph")) return;
    if (SWALLOWED.includes(key) && event.target.closest("#desk")) event.preventDefault();
    if (!(isCharacter(key) || key in SIDEWAYS || key in UPWARDS || ["Enter", "Escape", "Backspace"].includes(key))) return;
    event.preventDefault();
    if (event.repeat && ["Enter", " ", "Escape"].includes(key)) return;
    down.add(key);
    // An arrow that was pressed in an entry must not reach the lever once that has ended.
    const inEntry = takesData();
    inTurn(() => (inEntry && !takesData() && key in UPWARDS) || handle(event));
  });
  window.addEventListener("keyup", (event) => {
    if (down.delete(event.key)) event.preventDefault();
    lift(event.key);
  });
}
