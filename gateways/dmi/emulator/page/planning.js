// Area D: the planning information (ERA_ERTMS_015560 8.3) and the track ahead free question (8.2.3.3).

import { AREA } from "./areas.js";
import { sensitive } from "./buttons.js";
import { send } from "./link.js";
import { covered, update, view } from "./state.js";
import { COLOUR, at, el, line, outlined, rect, text } from "./svg.js";
import { SYMBOLS, drawing, symbol } from "./symbols.js";
import { say } from "./words.js";

const ZERO = 284;
const TOP = 15;
/** Table 16, as parts of the range. */
const LINES = [0, 1 / 40, 2 / 40, 3 / 40, 4 / 40, 1 / 8, 1 / 4, 1 / 2, 1];

/** 8.3.3.3, table 17: linear up to the second line, then logarithmic. */
function place(metres, range) {
  const parts = (40 * metres) / range;
  return Math.max(TOP, parts <= 1 ? ZERO - 33.5 * parts : 250.5 - (228.5 * Math.log(parts)) / Math.log(40));
}

/** Each [value, end] with the top and the height of its stretch. */
function stretches(profile, range) {
  return profile
    .map(([value, end], index) => {
      const top = place(end, range);
      return { value, top, height: place(profile[index - 1]?.[1] ?? 0, range) - top };
    })
    .filter(({ height }) => height > 0);
}

function scale(range) {
  return LINES.map((part, index) => {
    const y = Math.round(place(part * range, range));
    const major = [0, 5, 8].includes(index);
    return [
      rect([40, y - 1, 200, major ? 2 : 1], major ? COLOUR.medium_grey : COLOUR.dark_grey),
      (index === 0 || index > 4) &&
        text(38, y, part * range, { height: 10, fill: COLOUR.medium_grey, anchor: "end", fit: 36 }),
    ];
  });
}

function gradient({ value, top, height }) {
  const downhill = value < 0;
  const style = { height: 10, fill: downhill ? COLOUR.white : COLOUR.black, anchor: "middle", fit: 16 };
  const sign = downhill ? "−" : "+";
  return el(
    "g",
    { "data-gradient": value },
    rect([115, top, 18, height], downhill ? COLOUR.dark_grey : COLOUR.grey),
    line(`M115.5 ${top + height}V${top + 0.5}H133`, downhill ? COLOUR.grey : COLOUR.white),
    line(`M115 ${top + height - 0.5}H133`, COLOUR.black),
    height > 24 && [text(124, top + 7, sign, style), text(124, top + height - 8, sign, style)],
    height > 40 && text(124, top + height / 2, Math.abs(value), style),
  );
}

/** 8.3.6 */
function flag({ icon, metres, kmh }, range) {
  const y = place(metres, range);
  const fill = SYMBOLS.get(icon)?.colour;
  return el(
    "g",
    { "data-flag": kmh },
    at(147, y, symbol(icon)),
    kmh !== null && text(160, icon === "PL21" ? y - 5 : y + 5, kmh, { height: 10, fill }),
  );
}

export function drawPlanning({ planning, profile, gradients, marks, range, indicators, advice }) {
  if (!planning) return null;
  const within = (area) => marks.filter((mark) => mark.area === area && mark.metres <= range * 1.1);
  const marker = indicators.mode === "MO23" ? COLOUR.white : COLOUR.yellow;
  return el(
    "g",
    { id: "planning", transform: `translate(${AREA.D[0]} 0)` },
    rect([147, TOP, 99, 270], COLOUR.pasp_dark),
    stretches(profile, range).map(({ value, top, height }) => rect([147, top, 0.93 * value, height], COLOUR.pasp_light)),
    scale(range),
    // 8.5.11
    advice.change_m !== null &&
      advice.change_m <= range * 1.1 &&
      line(`M147 ${place(advice.change_m, range) - 1}h90`, COLOUR.grey, 2, { id: "advice-marker", "stroke-dasharray": "10 10" }),
    within("marker").map(({ metres }) => rect([147, place(metres, range) - 2, 93, 2], marker, { id: "marker" })),
    stretches(gradients, range).map(gradient),
    within("order")
      .map(({ icon, metres }, index) => at(52.5 + 25 * (index % 3), Math.max(place(metres, range) - 10, 11), symbol(icon, 0.66)))
      .reverse(),
    within("flag")
      .sort((a, b) => a.icon.localeCompare(b.icon))
      .map((mark) => flag(mark, range)),
  );
}

/** 8.3.10 */
export function drawZoom({ planning, range }) {
  const zoom = (name, top, y, factor, enabled) =>
    sensitive(
      name,
      [334, top, 40, 30],
      () => update({ range: view.range * factor }),
      { enabled, label: say(name) },
      at(346, y, drawing(name, enabled ? COLOUR.grey : COLOUR.dark_grey)),
    );
  return planning && !covered() && [zoom("zoom_in", 270, 292, 0.5, range > 1000), zoom("zoom_out", 0, 8, 2, range < 32000)];
}

export function drawQuestion({ question }) {
  const [asked, answer] = [[335, 50, 162, 50], [497, 50, 82, 50]];
  return (
    question && !covered() && [
      rect(asked, COLOUR.dark_grey),
      outlined(asked),
      at(416, 75, drawing("track_ahead")),
      sensitive(
        "track_ahead_free",
        answer,
        () => send("answer"),
        { label: say("track_ahead_free") },
        rect(answer, COLOUR.medium_grey),
        text(538, 75, say("Yes"), { fill: COLOUR.black, anchor: "middle" }),
      ),
    ]
  );
}
