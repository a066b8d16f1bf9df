// The symbols of the default window, and those that are buttons (ERA_ERTMS_015560 8.2.2 to 8.5).

import { AREA } from "./areas.js";
import { sensitive } from "./buttons.js";
import { send } from "./link.js";
import { covered, view } from "./state.js";
import { COLOUR, at, centre, el, flashingFrame, rect, sunken, text, textWidth } from "./svg.js";
import { symbol } from "./symbols.js";
import { say, systemName } from "./words.js";

const PLACES = {
  mode: "B7", level: "C8", announcement: "C1", acknowledgement: "C1", brake: "C9", override: "C7",
  adhesion: "A4", radio: "E1", reversing: "C6", lssma: "A1", tunnel: "C2", position: "G12",
  order_1: "B3", order_2: "B4", order_3: "B5", direction: "B8", btm_inhibition: "C6",
  ato_status: "G1", ato_stop: "G2", ato_hold: "G3", ato_doors: "G4", ato_skip: "G5", ato_coasting: "B8",
};

/** Areas that act as the first of their buttons that is enabled. */
const TOUCH_AREAS = [
  ["AB", "show_limits", "hide_limits"],
  ["C234", "show_tunnel", "hide_tunnel"],
  ["G12", "show_position", "hide_position"],
  ["G1", "ato_disengage", "ato_engage"],
  ["G5", "ato_skip", "ato_revoke_skip"],
];

const DELAYED = ["ato_skip", "ato_revoke_skip"]; // 8.5.8.5

function placed(place, number) {
  const system = systemName(place === "level" ? view.level_ntc : view.announced_ntc, "");
  return el("g", { "data-place": place }, at(...centre(AREA[PLACES[place]]), symbol(number, 1, system)));
}

export function drawIndicators({ indicators }) {
  const { lssma_speed: lssma, time_to_indication: step } = indicators;
  const [x, y] = centre(AREA.A1);
  const square = (size, fill) => rect([x - size / 2, y - size / 2, size, size], fill);
  return [
    Object.entries(indicators).map(([place, number]) => place in PLACES && placed(place, number)),
    lssma !== undefined && text(x, y, lssma * 5, { id: "lssma", anchor: "middle" }),
    step !== undefined && el("g", { id: "time-to-indication" }, square(50, COLOUR.dark_grey), square(5 * step, COLOUR.white)),
  ];
}

export function drawTouchAreas({ buttons }) {
  return TOUCH_AREAS.map(([area, ...names]) => {
    const name = names.find((each) => buttons.includes(each));
    const options = { label: say(name ?? ""), enabled: !covered(), type: DELAYED.includes(name) ? "delay" : "up", why: "Close the window first" };
    return name && sensitive(name, AREA[area], () => send("press", { button: name }), options);
  });
}

/** 5.4.1.5; 8.2.2.3.5: the brake symbol's button reaches over its neighbours; 8.2.3.1.4. */
export function drawAcknowledgement({ ack }) {
  if (!ack || !(ack.place in PLACES)) return null;
  const frame = AREA[PLACES[ack.place]];
  return sensitive(
    "acknowledge",
    ack.place === "brake" ? [0, 300, 54, 75] : frame,
    () => send("acknowledge", { key: ack.key }),
    { label: say("acknowledge"), type: ack.symbol === "MO10" ? "delay" : "up" },
    rect(frame, COLOUR.background),
    placed(ack.place, ack.symbol),
    flashingFrame(frame),
  );
}

/** 8.2.3.6.9, 8.4.3, 8.4.4.8 */
export function drawReadings({ clock, position_m: position, tunnel_m: tunnel }) {
  const [x, y] = centre(AREA.G12);
  return [
    clock && text(...centre(AREA.G13), clock, { id: "clock", height: 10.5, anchor: "middle" }),
    tunnel !== null && text(155, 325, tunnel, { id: "tunnel-distance", anchor: "end" }),
    position !== null &&
      el(
        "g",
        { id: "position" },
        rect(AREA.G12, COLOUR.grey),
        text(x, y, `${Math.floor(position / 1000)} `, { fill: COLOUR.black, anchor: "end" }),
        text(x, y + 1, String(position % 1000).padStart(3, "0"), { height: 10, fill: COLOUR.black }),
      ),
  ];
}

/** 8.5.5, 8.5.7. The name shares its areas with what is shown at a stopping point, and gives way to that. */
export function drawAdvice({ advice: { dwell_s: dwell, stop_name: name, arrival }, indicators }) {
  const [left, top, width] = AREA.G3;
  const [x, y] = centre(AREA.G3);
  if (dwell !== null && !indicators.ato_hold) {
    const seconds = String(dwell % 60).padStart(2, "0");
    const right = left + width - 11;
    return el(
      "g",
      { id: "dwell-time" },
      dwell < 60
        ? text(left + width - 18, y, dwell, { anchor: "end" })
        : [
            text(right - textWidth(seconds, 10), y, `${Math.floor(dwell / 60)}:`, { anchor: "end", fit: 22 }),
            text(right, y + 1, seconds, { height: 10, anchor: "end" }),
          ],
    );
  }
  if (["ato_stop", "ato_hold", "ato_doors"].some((place) => indicators[place]) || !(name || arrival)) return null;
  const area = [AREA.G2[0], top, 3 * width, 50];
  return [
    rect(area, COLOUR.background),
    sunken(area),
    text(x, top + 14, name, { id: "stop-name", anchor: "middle", fit: 141 }),
    text(x, top + 36, arrival, { id: "arrival-time", anchor: "middle" }),
  ];
}
