// What all sub-level windows share: ground, title, navigation buttons (ERA_ERTMS_015560 5.3.1, 5.3.2.7).

import { AREA } from "./areas.js";
import { button } from "./buttons.js";
import { send } from "./link.js";
import { view } from "./state.js";
import { COLOUR, el, rect, text } from "./svg.js";
import { say, sayValue } from "./words.js";

export const LEFT = AREA.HALF[0];

function whyNot(name) {
  if (view.ack || view.texts.some((message) => message.ack)) return "Acknowledge first";
  if (view.window.busy) return "The on-board is waiting for an answer";
  if (name === "close") return "The start of mission needs this first";
  return name === "start" ? "Start needs a standing train, train data and a running number" : undefined;
}

/** A button whose press goes to the EVC, and which is enabled when the EVC says so. */
export function request(name, area, options = {}) {
  const enabled = view.buttons.includes(name);
  return button(name, area, () => send("press", { button: name }), { label: say(name), enabled, why: whyNot(name), ...options });
}

export function ground(title, whole, page = 0, pages = 1) {
  const words = pages > 1 ? `${title} (${page + 1}/${pages})` : title;
  return [
    rect(whole ? AREA.WHOLE : AREA.HALF, COLOUR.background),
    rect(whole ? [0, 0, 334, 24] : [LEFT, 0, 306, 24], COLOUR.black),
    text(whole ? 331 : LEFT + 3, 12, words, { id: "title", anchor: whole ? "end" : "start", fit: 300 }),
  ];
}

export const closeButton = () => request("close", [LEFT, 400, 82, 50], { icon: "close" });

export function pageButtons(page, pages, turnTo, enabled = true) {
  const turn = (icon, x, to) =>
    button(icon, [LEFT + x, 400, 82, 50], () => turnTo(to), { icon, label: say(icon), enabled: enabled && to >= 0 && to < pages });
  return pages > 1 && [turn("previous", 82, page - 1), turn("next", 164, page + 1)];
}

const CHOSEN = ["level", "train_type", "train_category", "axle_load", "airtight", "loading_gauge", "radio_network", "language", "adhesion", "ato_selector", "system_version"];

/** 5.1.5: the lines on which a value is shown. What was typed has 8 characters a line, in groups. */
export function valueLines(field, value) {
  if (field.choices.length || CHOSEN.includes(field.name)) return [sayValue(value)];
  if (field.label && /\s/.test(value)) return [value];
  return (value.match(/.{1,8}/gu) ?? [""]).map((part) => (part.length > 5 ? `${part.slice(0, 4)} ${part.slice(4)}` : part));
}

export const labelOf = (field) => field.label || say(field.name === "vbc_code" ? `${view.window.name}.code` : field.name);

/** 10.3.3, 10.5: a label and its value on each side of a column. */
export function echoLine(x, y, field, label, lines, { fill = COLOUR.grey, valueFill = fill, room = 122 } = {}) {
  return [
    text(x - 5, y, label, { fill, anchor: "end", fit: 196 }),
    el(
      "g",
      { id: `echo-${field.label || field.name}`, fill: valueFill },
      lines.map((words, row) => text(x + 5, y + 24 * row, words, { fill: valueFill, fit: room })),
    ),
  ];
}
