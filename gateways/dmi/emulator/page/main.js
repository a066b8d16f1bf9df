// Puts the display together as layers, each redrawn when a value that it shows changes.

import { AREA, BORDERED } from "./areas.js";
import { find, watchButtons } from "./buttons.js";
import { drawDataView } from "./dataview.js";
import { showDesk, watchDesk } from "./desk.js";
import { drawGauge, drawPointer, drawScale } from "./dial.js";
import { drawDistance } from "./distance.js";
import { drawAdjustment, drawEntry, drawValidation } from "./entry.js";
import { drawAcknowledgement, drawAdvice, drawIndicators, drawReadings, drawTouchAreas } from "./indicators.js";
import { watchKeyboard } from "./keyboard.js";
import { connect } from "./link.js";
import { drawDefaultButtons, drawMenu, drawSelection } from "./menus.js";
import { drawNationalObjects } from "./national.js";
import { drawPlanning, drawQuestion, drawZoom } from "./planning.js";
import { allowSound, followNationalSounds, followSounds, setVolume } from "./sounds.js";
import { LEVELS, MEDIAN, covered, onChange, update, view } from "./state.js";
import { showStrip } from "./strip.js";
import { COLOUR, at, el, nodes, rect, sunken, text } from "./svg.js";
import { drawing } from "./symbols.js";
import { drawTexts } from "./texts.js";
import { followWindow } from "./typing.js";
import { say, translatePage } from "./words.js";

const WINDOWS = { menu: drawMenu, selection: drawSelection, view: drawDataView, entry: drawEntry, validation: drawValidation, local: drawAdjustment };
const LUMINANCE_STEP = 0.15;

function drawWindow({ window: { kind, name } }) {
  return name === "default" ? drawDefaultButtons() : el("g", { "data-window": name, "data-kind": kind }, WINDOWS[kind](view));
}

/** All that there is to see without a link, or with the desk closed. */
function drawNotice() {
  if (view.link) {
    const style = { fill: COLOUR.white, anchor: "middle", fit: 620 };
    const advice = !view.desk ? "Open a cab of the train to begin" : view.desk.manual ? "To begin, choose cab A and Forward on the desk" : "The scenario will open it";
    return el("g", { id: "desk-closed" }, text(320, 200, say("The desk is closed"), { ...style, height: 22 }), text(320, 250, say(advice), { ...style, height: 16 }));
  }
  return el(
    "g",
    { id: "link-lost", role: "alert" },
    at(320, 180, el("g", { transform: "scale(2)" }, drawing("failure"))),
    text(320, 245, say("No connection to the EVC"), { height: 16, fill: COLOUR.white, anchor: "middle" }),
  );
}

const LAYERS = [
  ["", () => BORDERED.map((name) => sunken(AREA[name]))],
  ["dial_kmh", drawScale],
  ["gauge set_speed advice indicators", drawGauge],
  ["speed gauge", drawPointer],
  ["gauge", drawDistance],
  ["indicators systems level_ntc announced_ntc", drawIndicators],
  ["advice indicators", drawAdvice],
  ["clock position_m tunnel_m", drawReadings],
  ["planning profile gradients marks range indicators advice", drawPlanning],
  ["planning range covered", drawZoom],
  ["question covered", drawQuestion],
  ["texts scroll covered", drawTexts],
  ["buttons covered", drawTouchAreas],
  ["objects covered", drawNationalObjects],
  ["ack systems announced_ntc", drawAcknowledgement],
  ["window buttons selected typed deleted turn page systems asked", drawWindow],
].map(([keys, draw]) => ({ keys: keys.split(" "), draw, node: el("g") }));

const display = document.getElementById("display");
const notice = el("g");
display.append(rect([0, 0, 640, 480], COLOUR.background), at(0, 15, LAYERS.map((layer) => layer.node), notice));

function redraw(changed) {
  const has = (key) => changed.has(key);
  const lit = view.link && view.active;
  const all = ["link", "active", "language"].some(has);
  const focused = document.activeElement?.dataset.button;
  for (const { keys, draw, node } of LAYERS) {
    if (all || (lit && keys.some(has))) node.replaceChildren(...nodes([lit && draw(view)]));
  }
  if (has("language")) translatePage();
  if (all || has("driver")) notice.replaceChildren(...nodes([!lit && drawNotice()]));
  if (focused && document.activeElement?.dataset.button !== focused && !has("serial")) find(focused)?.focus();
  // Enter is to answer a request, and not to press what had the focus before it came.
  if (focused && has("asked")) document.activeElement.blur();
  if (all || has("national_sounds")) followNationalSounds(lit ? view.national_sounds : []);
  if (all || has("sounds")) followSounds(lit ? view.sounds : null);
  if (all || has("volume")) setVolume(view.volume / LEVELS);
  if (all || has("brightness")) display.style.filter = view.brightness === MEDIAN ? "" : `brightness(${1 + LUMINANCE_STEP * (view.brightness - MEDIAN)})`;
  if (all || has("desk")) showDesk(view.desk);
  if (has("desk") || has("line")) showStrip(view.desk, view.line);
}

/** What the layers depend on beside the EVC's own values. */
const DERIVED = {
  covered,
  serial: () => view.window.serial,
  driver: () => view.desk?.manual,
  asked: () => view.ack?.key ?? view.texts.find((message) => message.ack)?.key,
};

function receive(changes) {
  if (changes.window) followWindow(view.window, changes.window);
  update(changes);
  for (const [name, derive] of Object.entries(DERIVED)) {
    if (view[name] !== derive()) update({ [name]: derive() });
  }
}

onChange(redraw);
watchButtons(display);
window.addEventListener("resize", () => showStrip(view.desk, view.line));
watchKeyboard();
watchDesk();
for (const event of ["pointerdown", "keydown"]) window.addEventListener(event, allowSound, { capture: true });
update({ link: false, language: view.language });
connect(receive, () => receive({ link: false, desk: null }));
