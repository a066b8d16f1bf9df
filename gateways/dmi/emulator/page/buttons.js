// Buttons of the up, down and delay types (ERA_ERTMS_015560 5.3.2), for touch, mouse and keyboard.
// A press is tracked by the button's name, so it survives a redraw.

import { clearHint, hint } from "./hints.js";
import { sent } from "./link.js";
import { playClick } from "./sounds.js";
import { view } from "./state.js";
import { COLOUR, at, centre, el, lifted, rect, text, wrap } from "./svg.js";
import { drawing } from "./symbols.js";

const DELAY_MS = 2000;
const REPEAT_AFTER_MS = 1500;
const REPEAT_MS = 300;
const BLINK_MS = 80;
const DOUBLE_CLICK_MS = 450;
const DOUBLE_CLICK_PX = 20;

const behaviours = new WeakMap();
/** The one button that is pressed (5.3.2.5.4), and the pointer or key that holds it. */
let held = null;
/** Where and when a pointer last sent something to the EVC. */
let lastClick = null;

/**
 * A sensitive area around `content`. `type` is "up", "down", "repeat", "delay", or "push", whose action is
 * told of both the press and the release. `why` is what to say if it is pressed while disabled.
 */
export function sensitive(name, area, action, { enabled = true, type = "up", label = name, tab = true, why } = {}, ...content) {
  const pressed = held?.name === name && held.pressed;
  const attributes = {
    "data-button": name,
    role: "button",
    "aria-label": label,
    "aria-disabled": !enabled,
    tabindex: enabled && tab ? 0 : undefined,
    class: `${pressed && held.ripe ? "" : type} ${pressed ? "pressed" : ""}`,
  };
  const node = el("g", attributes, content, rect(area, "transparent", { class: "surface" }));
  behaviours.set(node, { action, type, enabled, why });
  return node;
}

/** A lifted button that shows `options.icon`, or else `options.label`. */
export function button(name, area, action, options) {
  const { enabled = true, icon, label, height = 12 } = options;
  const fill = enabled ? COLOUR.grey : COLOUR.dark_grey;
  const [x, y] = centre(area);
  const lines = label.includes("\n") ? label.split("\n") : area[2] > 110 ? wrap(label, area[2] - 10) : [label];
  const face = icon
    ? at(x, y, drawing(icon, fill))
    : lines.map((words, row) =>
        text(x, y + (row - (lines.length - 1) / 2) * 19, words, { height, fill, anchor: "middle", fit: area[2] - 8 }),
      );
  return sensitive(name, area, action, options, lifted(area), face);
}

export const find = (name) => document.querySelector(`[data-button="${CSS.escape(name)}"]`);

/** The behaviour of a button that is there and enabled. A disabled one says why it is. */
function usable(name) {
  const behaviour = behaviours.get(find(name));
  if (behaviour && !behaviour.enabled) hint(behaviour.why ?? "Not available now");
  return behaviour?.enabled ? behaviour : null;
}

/** Does what a whole press of that button does. */
export function activate(name) {
  usable(name)?.action();
}

function showPressed(pressed) {
  held.pressed = pressed;
  find(held.name)?.classList.toggle("pressed", pressed);
}

/** 5.3.2.6.3, 5.3.2.6.7: at the press, and again whenever the finger slides back. */
function enter() {
  clearTimeout(held.timer);
  Object.assign(held, { since: performance.now(), ripe: false });
  showPressed(true);
  if (held.type !== "delay") return;
  find(held.name)?.classList.add("delay");
  held.timer = setTimeout(() => {
    held.ripe = true;
    find(held.name)?.classList.remove("delay");
  }, DELAY_MS);
}

/** 5.3.2.6.4, 5.3.2.6.5 */
function strike(nextMs) {
  const press = held;
  showPressed(true);
  setTimeout(() => held === press && showPressed(false), BLINK_MS);
  if (held.type === "repeat") {
    held.timer = setTimeout(() => {
      playClick();
      strike(REPEAT_MS);
    }, nextMs);
  }
  behaviours.get(find(held.name))?.enabled && activate(held.name);
}

function release() {
  if (!held) return;
  clearTimeout(held.timer);
  showPressed(false);
  if (held.type === "push") held.action(false);
  held = null;
}

/** `by` is the pointer's number, or the key. */
export function press(name, by) {
  release();
  const behaviour = usable(name);
  if (!behaviour) return;
  clearHint();
  forgetClick();
  playClick();
  held = { name, by, type: behaviour.type, action: behaviour.action, serial: view.window.serial };
  if (held.type === "down" || held.type === "repeat") return strike(REPEAT_AFTER_MS);
  enter();
  if (held.type === "push") held.action(true);
}

export function lift(by) {
  if (held?.by !== by) return;
  const { name, type, pressed, since, serial } = held;
  release();
  if (!pressed || (type !== "up" && type !== "delay")) return;
  if (serial !== view.window.serial && !name.startsWith("acknowledge")) hint("The window has changed; press again");
  else if (type === "delay" && performance.now() - since < DELAY_MS) hint("Hold this button for 2 s");
  else activate(name);
}

/** A key needs no release to activate an up-type button, so the next key may overlap it. */
export function pressByKey(name, key) {
  press(name, key);
  if (held?.type === "up") lift(key);
}

function slide(name) {
  if (held.type === "down" || (name === held.name) === held.pressed) return;
  if (held.type === "repeat" || held.type === "push") {
    if (name !== held.name) release();
  } else if (name === held.name) enter();
  else {
    clearTimeout(held.timer);
    showPressed(false);
  }
}

/** The second half of a double click would reach whatever the next window has at that place. */
const doubles = ({ clientX, clientY, timeStamp }) =>
  lastClick && timeStamp - lastClick.timeStamp < DOUBLE_CLICK_MS && Math.hypot(clientX - lastClick.clientX, clientY - lastClick.clientY) < DOUBLE_CLICK_PX;

export function forgetClick() {
  lastClick = null;
}

export function watchButtons(root) {
  const under = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest("[data-button]")?.dataset.button;
  root.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    document.activeElement?.blur();
    const name = under(event);
    if (name && event.button === 0 && !doubles(event)) press(name, event.pointerId);
  });
  window.addEventListener("pointermove", (event) => held?.by === event.pointerId && slide(under(event)));
  window.addEventListener("pointerup", (event) => {
    if (held?.by !== event.pointerId) return;
    const [before, type] = [sent, held.type];
    if (under(event) !== held.name && held.serial === view.window.serial) slide(undefined);
    lift(event.pointerId);
    if (sent !== before && type !== "push") lastClick = event;
  });
  window.addEventListener("pointercancel", (event) => held?.by === event.pointerId && release());
  window.addEventListener("blur", release);
  root.addEventListener("contextmenu", (event) => event.preventDefault());
}
