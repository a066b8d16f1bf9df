// Our own drawings for the symbols of ERA_ERTMS_015560 13, each centred on (0, 0) in 32 by 32 cells.

import { COLOUR, at, el, line, rect, shape, text } from "./svg.js";
import { saySymbol } from "./words.js";

const { grey, yellow, red, white, background } = COLOUR;

const stroke = (d, width = 2.2) => (c) => line(d, c, width, { "stroke-linejoin": "round" });
const solid = (d) => (c) => shape(d, c);
const ring = (r, width = 2.2, more = {}) => (c) =>
  el("circle", { r, fill: "none", stroke: c, "stroke-width": width, ...more });
const label = (words, height, y = 0, fit = 28) => (c) =>
  text(0, y, words, { height, fill: c, anchor: "middle", bold: true, fit });
const both = (...parts) => (c) => parts.map((part) => part(c));
const tinted = (colour, part) => () => part(colour);
const scaled = (factor, part) => (c) => el("g", { transform: `scale(${factor})` }, part(c));
const moved = (x, y, part) => (c) => at(x, y, part(c));
const box = stroke("M-14-14H14V14H-14Z", 1.6);
const slash = stroke("M-14 14L14-14", 2);
const rails = stroke("M-24 8H24M-24 10.5H24", 1);
const level = (words) => both(label(words, 13, -3, 40), rails);
const announced = (words) => both(moved(6, 0, label(words, 13, -3, 30)), rails, solid("M-23-5H-17V-9L-10-3L-17 3V-1H-23Z"));
const supply = (value, unit) => both(box, label(value, 8, -5, 24), label(unit, 6, 7, 24));
const doors = (left, right) =>
  both(stroke("M-8-13H8V13H-8ZM0-13V13", 1.8), solid(left), solid(right));
const ato = (mark) => both(label("ATO", 11, -10, 40), mark);
const skip = both(stroke("M-16 10Q0-22 14 6"), solid("M17 12L8 6L17 1Z"), solid("M-4 6H4V14H-4Z"));
const tripped = both(stroke("M-15 13H15M-3-14V13"), solid("M1-1H11L15 4V10H1Z"));
const stopBoard = solid("M-14-14H-3V-3H-14Z");
const wheel = (mark) => both(box, ring(8, 1.8), mark, slash);
const intake = stroke("M-11-7Q-6-11-1-7T9-7M-11 0Q-6-4-1 0T9 0M-11 7Q-6 3-1 7T9 7", 1.8);
const warningSign = stroke("M0-13L14 12H-14Z");
const tunnel = both(stroke("M-13 14V0A13 13 0 0 1 13 0V14"), solid("M-7 3H1V-2L9 6L1 14V9H-7Z"));

const DRAWINGS = {
  shunting: both(stroke("M-15 11H15M-9-4H9"), solid("M-15-4L-6-11V3ZM15-4L6-11V3Z")),
  override: both(stroke("M0-14V-5M0 5V14", 3), stroke("M-14 0H8", 3), solid("M15 0L6-7V7Z")),
  trip: both(tripped, tinted(red, stopBoard)),
  post_trip: both(tripped, stopBoard),
  on_sight: both(stroke("M11-12L-13 0L11 12M6-9.5Q12 0 6 9.5"), solid("M8-5Q1 0 8 5Q10 0 8-5Z")),
  staff_responsible: both(stroke("M-13-13H13V13H-13Z"), stroke("M-13-13L13 13M13-13L-13 13")),
  full_supervision: both(ring(12.5, 3), stroke("M0 0L6-7", 2.5), ring(1.5, 3)),
  limited_supervision: both(ring(12.5, 3, { "stroke-dasharray": "6 3.8" }), stroke("M0 0L6-7", 2.5), ring(1.5, 3)),
  manoeuvre: both(stroke("M-15 13H15M-9 5H9", 2), solid("M-15 5L-8 0V10ZM15 5L8 0V10Z"), label("SM", 10, -8)),
  manoeuvre_forward: solid("M0-14L11 0H4V14H-4V0H-11Z"),
  manoeuvre_backward: solid("M0 14L11 0H4V-14H-4V0H-11Z"),
  btm_inhibition: both(box, label("BMM", 8, 0, 24), slash),
  automatic: both(ring(12.5, 3), label("A", 12)),
  non_leading: both(stroke("M-15-4H-3V7H-15ZM-15 12H15", 1.8), solid("M0-5H10L15 1V8H0Z"), stroke("M-12-5L-8-10L-12-13", 1.5)),
  stand_by: stroke("M-6-9A11.5 11.5 0 1 0 6-9M0-14V1", 3),
  reversing: both(stroke("M8 14V-4A7.5 7.5 0 0 0-7-4V5", 3), solid("M-7 14L-14 3H0Z")),
  unfitted: both(ring(12.5, 3), stroke("M-9 9L9-9", 3)),
  failure: both(tinted(red, solid("M0-13L14 12H-14Z")), warningSign, stroke("M0-4V4M0 6.5V9.5", 2.6)),
  national: both(box, label("NTC", 9, 0, 24)),
  brake: both(
    tinted(red, solid("M-25-10H25V10H-25Z")),
    ring(6.5, 2),
    stroke("M-9-7.5A11.5 11.5 0 0 0-9 7.5M9-7.5A11.5 11.5 0 0 1 9 7.5M-22 0H-13M13 0H22", 2),
  ),
  slippery: both(moved(0, -3, ring(6, 2)), stroke("M-22 7Q-17 3-11 7T0 7T11 7T22 7", 2)),
  radio: both(stroke("M-5 10L0-3L5 10M-7-8A8 8 0 0 0-7 2M7-8A8 8 0 0 1 7 2M-13-9.5A13 13 0 0 0-13 4M13-9.5A13 13 0 0 1 13 4", 1.8), moved(0, -3, ring(1, 2))),
  hourglass: both(stroke("M-6-9H6L-6 9H6Z", 1.6), solid("M-4 8L0 2L4 8Z")),
  pantograph_low: both(box, stroke("M-10 0H10", 4)),
  pantograph_lower: both(box, stroke("M-10 7H10", 3), solid("M-2-11H2V-4H7L0 3L-7-4H-2Z")),
  pantograph_raise: both(box, stroke("M0-11V11", 4)),
  neutral: both(box, stroke("M-7-10V3M7-10V3M-8 8H8", 3)),
  neutral_end: both(box, stroke("M-7-10V8H7V-10", 3)),
  non_stopping: both(box, stroke("M-4-9H4L9-4V4L4 9H-4L-9 4V-4Z", 1.8), slash),
  radio_hole: both(box, stroke("M-4 11L0-2L4 11M-6-8A7 7 0 0 0-6 2M6-8A7 7 0 0 1 6 2", 1.6), slash),
  no_shoe_brake: wheel(label("M", 7)),
  no_eddy_brake: wheel(label("E", 7)),
  no_regeneration: wheel(label("R", 7)),
  intake_close: both(box, intake, slash),
  intake_open: both(box, intake),
  supply_none: supply("0", "V"),
  supply_25: supply("25", "kV ~"),
  supply_15: supply("15", "kV ~"),
  supply_3: supply("3", "kV ="),
  supply_1500: supply("1.5", "kV ="),
  supply_750: supply("750", "V ="),
  horn: both(box, solid("M-11-3L-8-1.5Q4-1 10-9V9Q4 1-8 1.5L-11 3Z")),
  tunnel,
  crossing: both(box, label("LX", 12, 0, 22)),
  lssma: ring(22, 3, { "stroke-dasharray": "11 6.28" }),
  position: both(stroke("M0 14L-8-1A9 9 0 1 1 8-1Z"), moved(0, -5, ring(3, 2))),
  track_ahead: both(stroke("M-34 21L-17-21M2 21L-13-21M-30 12H-1M-25 1H-5M-21-9H-9"), moved(22, 0, label("?", 28))),
  close: stroke("M-10-10L10 10M10-10L-10 10", 3),
  up: solid("M0-9L12 8H-12Z"),
  down: solid("M0 9L12-8H-12Z"),
  next: solid("M9 0L-8 12V-12Z"),
  previous: solid("M-9 0L8 12V-12Z"),
  more: solid("M-13-2H-9V2H-13ZM-2-2H2V2H-2ZM9-2H13V2H9Z"),
  delete: stroke("M-15 0L-6-9H14V9H-6ZM-1-4L7 4M7-4L-1 4", 1.8),
  zoom_in: both(ring(5.5, 1), stroke("M-3 0H3M0-3V3", 1.4)),
  zoom_out: both(ring(5.5, 1), stroke("M-3 0H3", 1.4)),
  settings: both(ring(7, 5), ring(11, 4, { "stroke-dasharray": "4.32 4.32" })),
  language: both(ring(13, 1.6), stroke("M-13 0H13M0-13Q-12 0 0 13Q12 0 0-13M-11-7H11M-11 7H11", 1.2)),
  volume: both(solid("M-14-5H-8L0-12V12L-8 5H-14Z"), stroke("M4-5A7 7 0 0 1 4 5M8-10A14 14 0 0 1 8 10", 2)),
  brightness: both(ring(3, 6), ring(11.5, 5, { "stroke-dasharray": "2 7.03" })),
  increase: both(stroke("M-10 -1H10", 2), solid("M0-11L6-4H-6Z")),
  decrease: both(stroke("M-10 -1H10", 2), solid("M0 9L6 2H-6Z")),
  level_0: level("0"),
  level_ntc: level("NTC"),
  level_1: level("1"),
  level_2: level("2"),
  to_level_0: announced("0"),
  to_level_ntc: announced("NTC"),
  to_level_1: announced("1"),
  to_level_2: announced("2"),
  ato_selected: label("ATO", 11, 0, 40),
  ato_ready: ato(stroke("M-6 1L8 9L-6 17Z")),
  ato_engaged: ato(solid("M-7 0L9 9L-7 18Z")),
  ato_disengaging: ato(tinted(red, solid("M-8 1H8V17H-8Z"))),
  ato_failure: ato(tinted(red, stroke("M-8 1L8 17M8 1L-8 17", 4))),
  overshoot: both(stroke("M-16 8H16", 3), solid("M0 2L10-14H-10Z")),
  undershoot: both(stroke("M-16-8H16", 3), solid("M0-2L10 14H-10Z")),
  stopped: both(stroke("M-16-10H16M-16 10H16", 3), ring(2.5, 5)),
  hold: solid("M-10-13H-3V13H-10ZM3-13H10V13H3Z"),
  open_both: doors("M-19 0L-11-6V6Z", "M19 0L11-6V6Z"),
  open_left: doors("M-19 0L-11-6V6Z", ""),
  open_right: doors("", "M19 0L11-6V6Z"),
  doors_open: stroke("M-16-13H-8V13H-16ZM8-13H16V13H8Z", 1.8),
  close_doors: doors("M-11 0L-19-6V6Z", "M11 0L19-6V6Z"),
  doors_closed: doors("", ""),
  skip,
  skip_ordered: both(skip, stroke("M-20-20H20V20H-20Z", 1.4)),
  stopping_point: both(ring(12, 3), solid("M-6-6H6V6H-6Z")),
  coasting: both(stroke("M-14-4H6M-14 4H6", 2.5), solid("M15 0L4-10V10Z")),
};
DRAWINGS.radio_lost = both(tinted(red, solid("M-25-10H25V10H-25Z")), DRAWINGS.radio, stroke("M-20 9L20-9"));
DRAWINGS.reversing_permitted = both(box, scaled(0.75, DRAWINGS.reversing));

// Each drawing with the symbols that it stands for; "y" marks those in yellow, "w" those in white.
const USES = {
  shunting: "MO01 MO02y", override: "MO03", trip: "MO04", post_trip: "MO06 MO05y", on_sight: "MO07 MO08y",
  staff_responsible: "MO09 MO10y", full_supervision: "MO11", non_leading: "MO12", stand_by: "MO13",
  reversing: "MO14 MO15y", unfitted: "MO16 MO17y", failure: "MO18", national: "MO19 MO20y",
  limited_supervision: "MO21 MO22y", automatic: "MO23", manoeuvre: "MO24",
  manoeuvre_forward: "SM01", manoeuvre_backward: "SM02", btm_inhibition: "ST07",
  level_0: "LE01", level_ntc: "LE02", level_1: "LE03", level_2: "LE04",
  to_level_0: "LE06 LE07y", to_level_ntc: "LE08 LE09y", to_level_1: "LE10", to_level_2: "LE12",
  brake: "ST01", slippery: "ST02", radio: "ST03", radio_lost: "ST04", reversing_permitted: "ST06",
  pantograph_low: "TC01", pantograph_lower: "TC02 TC03y PL01 PL02y", pantograph_raise: "TC04 TC05y PL03 PL04y",
  neutral: "TC06 TC07y PL05 PL06y", neutral_end: "TC08 TC09y PL07 PL08y", non_stopping: "TC10 TC11y PL09y",
  radio_hole: "TC12 PL10", no_shoe_brake: "TC13 TC14y PL11 PL12y", no_eddy_brake: "TC15 TC16y PL13 PL14y",
  no_regeneration: "TC17 TC18y PL15 PL16y", intake_close: "TC19 TC21y PL17 PL19y",
  intake_open: "TC20 TC22y PL18 PL20y", supply_none: "TC23 TC24y PL25 PL26y", supply_25: "TC25 TC26y PL27 PL28y",
  supply_15: "TC27 TC28y PL29 PL30y", supply_3: "TC29 TC30y PL31 PL32y", supply_1500: "TC31 TC32y PL33 PL34y",
  supply_750: "TC33 TC34y PL35 PL36y", horn: "TC35y PL24y", tunnel: "TC36 TC37y DR05",
  increase: "PL21", decrease: "PL22 PL23y PL37w", crossing: "LX01", lssma: "LS01", position: "DR03",
  ato_selected: "ATO01", ato_ready: "ATO02y", ato_engaged: "ATO03w", ato_disengaging: "ATO04", ato_failure: "ATO05",
  overshoot: "ATO06y", undershoot: "ATO07y", stopped: "ATO08", hold: "ATO09", open_both: "ATO10y",
  open_left: "ATO11y", open_right: "ATO12y", doors_open: "ATO13", close_doors: "ATO14y ATO15",
  doors_closed: "ATO16", skip: "ATO17 ATO19w", skip_ordered: "ATO18", coasting: "ATO20", stopping_point: "ATO21",
};

export const SYMBOLS = new Map(
  Object.entries(USES).flatMap(([name, uses]) =>
    uses.split(" ").map((use) => [use.replace(/[yw]$/, ""), { name, colour: { y: yellow, w: white }[use.at(-1)] ?? grey }]),
  ),
);

export const drawing = (name, colour = grey) => DRAWINGS[name](colour);

/** 8.2.3.2.9: those that say "NTC" may name the national system instead. */
const NAMING = { level_ntc: level, to_level_ntc: announced };

/** A symbol of chapter 13 by its number, such as "MO11"; a question mark for one that is not known. */
export function symbol(number, scale = 1, system = "") {
  const known = SYMBOLS.get(number);
  const named = system && NAMING[known?.name]?.(system)(known.colour);
  const opaque = scale < 1 && rect([-15, -15, 30, 30], background);
  return el(
    "g",
    { "data-symbol": number, transform: `scale(${scale})` },
    el("title", {}, known ? saySymbol(known.name) : String(number)),
    opaque,
    named || (known ? drawing(known.name, known.colour) : label("?", 14)(grey)),
  );
}
