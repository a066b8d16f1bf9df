// The demo's strip of the line: the train, and the balises, signals and stops around it. It is drawn in pixels.
// Whoever drives can set the signals of a line file: on the strip, or with the buttons for those ahead.

import { send } from "./link.js";
import { COLOUR, el, line, nodes, rect, shape, text } from "./svg.js";

const METRES_PER_PX = 2.4;
const BEHIND_SHARE = 0.2;
const POST_M = 250;
const RAIL = 56;
const ASPECTS = { stop: "#e02020", proceed: "#20c050", caution: COLOUR.yellow };
const SIGNALS_AHEAD = 4;

const strip = document.getElementById("strip");
const ahead = document.getElementById("signals");

function toggle({ target }) {
  const data = target.closest("[data-signal]")?.dataset;
  if (data) send("set_signal", { label: data.signal, proceed: data.shows === "stop" });
}

// The strip is drawn anew several times a second, so that a click might begin and end on two elements.
strip.addEventListener("pointerdown", toggle);
ahead.addEventListener("click", toggle);

/** A button stays with its signal, and so keeps the keyboard. */
function showAhead(signals) {
  ahead.hidden = signals.length === 0;
  const buttons = new Map([...ahead.querySelectorAll("button")].map((button) => [button.dataset.signal, button]));
  const labels = signals.map((signal) => signal.label);
  for (const [label, button] of buttons) if (!labels.includes(label)) button.remove();
  for (const [index, { label, aspect }] of signals.entries()) {
    const button = buttons.get(label) ?? Object.assign(document.createElement("button"), { type: "button", textContent: label });
    Object.assign(button.dataset, { signal: label, shows: aspect });
    button.setAttribute("aria-pressed", aspect === "stop");
    if (!button.isConnected) ahead.insertBefore(button, ahead.querySelectorAll("button")[index] ?? null);
  }
}

/** Its nose is at the open cab. `position_m` is the front of cab A. */
function train(desk, x) {
  const [a, b] = [x(desk.position_m), x(desk.position_m - desk.length_m)];
  const [front, rear] = desk.cab === "B" ? [b, a] : [a, b];
  const nose = Math.sign(front - rear) * Math.min(8, Math.abs(front - rear));
  return el("g", { id: "train", "data-cab": desk.cab }, shape(`M${rear} ${RAIL - 3}v-12H${front - nose}l${nose} 7v5Z`, COLOUR.grey));
}

export function showStrip(desk, track) {
  strip.classList.toggle("shown", Boolean(desk && track));
  if (!desk || !track) return;
  showAhead(track.signals.filter((signal) => signal.settable && signal.at_m > desk.position_m).slice(0, SIGNALS_AHEAD));
  const width = strip.clientWidth;
  const span = width * METRES_PER_PX;
  const start = desk.cab === "B" ? desk.position_m - desk.length_m - (1 - BEHIND_SHARE) * span : desk.position_m - BEHIND_SHARE * span;
  const x = (metres) => (metres - start) / METRES_PER_PX;
  const near = (metres) => metres > start - 50 && metres < start + span + 50;
  const small = { height: 9, anchor: "middle", fill: COLOUR.medium_grey };
  const posts = [];
  for (let metres = Math.ceil(start / POST_M) * POST_M; near(metres); metres += POST_M) {
    posts.push(line(`M${x(metres)} ${RAIL}v12`, COLOUR.dark_grey), text(x(metres), RAIL + 20, `${metres} m`, small));
  }
  strip.replaceChildren(
    ...nodes([
      posts,
      line(`M0 ${RAIL}H${width}`, COLOUR.medium_grey, 2),
      track.balises_m.filter(near).map((metres) => rect([x(metres) - 2, RAIL + 2, 4, 5], COLOUR.yellow, { class: "balise" })),
      track.stops
        .filter((stop) => near(stop.at_m))
        .map(({ at_m: metres, label }) => [
          rect([x(metres) - 1.5, RAIL - 9, 3, 9], COLOUR.white, { class: "stop" }),
          text(x(metres), RAIL - 22, label, { ...small, fill: COLOUR.white }),
        ]),
      track.signals
        .filter((signal) => near(signal.at_m))
        .map(({ at_m: metres, aspect, label, settable }) => [
          line(`M${x(metres)} ${RAIL}V26`, COLOUR.medium_grey, 1.5),
          el("circle", { class: "signal", "data-aspect": aspect, cx: x(metres), cy: 25, r: 6, fill: ASPECTS[aspect] }),
          text(x(metres), 9, label, small),
          settable && desk.manual ? rect([x(metres) - 16, 0, 32, RAIL], "transparent", { class: "settable", "data-signal": label, "data-shows": aspect }) : [],
        ]),
      train(desk, x),
    ]),
  );
}
