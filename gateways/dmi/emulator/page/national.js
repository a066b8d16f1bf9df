// The indicators and buttons of the active national system (ERA_ERTMS_015560 9.3 to 9.5).

import { sensitive } from "./buttons.js";
import { send } from "./link.js";
import { covered } from "./state.js";
import { COLOUR, at, el, flashingFrame, lifted, rect, sunken, text } from "./svg.js";

/** The objects are placed on the total grid, whose top 15 cells lie above the areas. */
const TOP = 15;
const FIRST_LINE = 6;
const ANCHORS = ["start", "middle", "end"];

/** 9.3.2.3, 9.5.2.3. All are drawn at once, so they flash in step. */
export const flashing = ({ flashing: rate, counterphase }) => (rate === "none" ? undefined : `flash ${rate} ${counterphase ? "counterphase" : ""}`);

/** 9.3.4.5, 9.5.2.2 */
function caption({ area: [x, y, width, height], caption: words, font, across, down, look }) {
  const characters = [...words];
  const lines = [characters.slice(0, FIRST_LINE), characters.slice(FIRST_LINE)].map((part) => part.join("")).filter(Boolean);
  const pitch = 1.5 * font;
  const top = y + ((height - pitch * lines.length) * down) / 2;
  const style = { height: font, fill: COLOUR[look.ink], anchor: ANCHORS[across], fit: width - 6 };
  return lines.map((part, row) => text(x + 3 + ((width - 6) * across) / 2, top + pitch * (row + 0.5), part, style));
}

function draw(object) {
  const { nid_stm, number, button, area, look, framed } = object;
  const flash = flashing(look);
  const face = el("g", { class: framed ? undefined : flash }, rect(area, COLOUR[look.background]), caption(object));
  const frame = framed && flash && flashingFrame(area, flash);
  if (!button) return el("g", { "data-indicator": number }, face, sunken(area), frame);
  const options = { type: "push", label: object.caption, enabled: !covered(), why: "Close the window first" };
  return sensitive(`ntc_${number}`, area, (pressed) => send("ntc_button", { nid_stm, number, pressed }), options, face, lifted(area), frame);
}

export const drawNationalObjects = ({ objects }) => at(0, -TOP, objects.map(draw));
