// The demo's desk: cab, direction controller, lever and switches. It shows what the vehicle reports.

import { hint } from "./hints.js";
import { send } from "./link.js";
import { view } from "./state.js";
import { say } from "./words.js";

/** A control that was just moved keeps its place until the vehicle has had time to report it. */
const SETTLE_MS = 700;
const SWITCHES = ["non_leading", "passive_shunting", "isolation"];
const LAMPS = { "cut-off": "traction_cut_off", "service-brake": "service_brake", "emergency-brake": "emergency_brake" };

const form = document.getElementById("desk");
const controls = document.getElementById("controls");
const { lever } = form.elements;
let movedAt = -Infinity;

function write(id, words) {
  const node = document.getElementById(id);
  if (node.textContent !== words) node.textContent = words;
  return node;
}

function showLever() {
  const percent = Number(lever.value);
  write("lever-value", percent === 0 ? "0 %" : `${say(percent > 0 ? "Traction" : "Brake")} ${Math.abs(percent)} %`);
}

function command(control) {
  movedAt = performance.now();
  const value = control === lever ? lever.value / 100 : control.type === "checkbox" ? control.checked : control.value;
  send("desk_command", { [control.name]: value });
  showLever();
}

export function moveLever(percent) {
  if (form.hidden) return;
  if (controls.disabled) return hint("The scenario drives.");
  lever.value = Number(lever.value) + percent;
  command(lever);
}

/** Enter or Space on the control that Tab has led to. False if there is none, or it is in that position already. */
export function pressOnDesk() {
  const control = document.activeElement;
  if (!control?.matches("#desk label, #desk button, #desk [type=checkbox]") || control.matches(".switch :has(:checked)")) return false;
  if (controls.disabled && controls.contains(control)) hint("The scenario drives.");
  control.click();
  control.focus();
  return true;
}

/** What the driver has to know, if anything. */
function warning(desk) {
  if (desk.restarting) return "The on-board is restarting. The brake holds the train.";
  if (desk.isolation) return "ETCS is isolated: nothing supervises the train. Untick the switch to restart it.";
  if (!desk.manual) return "";
  if (desk.held) return desk.lever > 0 ? "The brake holds the train. Move the lever to Coast first." : "The brake holds the train until you move the lever.";
  if (desk.lever > 0 && desk.cab === "closed") return "No traction: open a cab.";
  return desk.lever > 0 && desk.direction === "neutral" ? "No traction: choose a direction." : "";
}

export function showDesk(desk) {
  form.hidden = !desk;
  if (!desk) return;
  controls.disabled = !desk.manual;
  const urgent = warning(desk);
  write("driven-by", say(urgent || (desk.manual ? "You drive." : "The scenario drives."))).classList.toggle("urgent", Boolean(urgent));
  for (const [id, name] of Object.entries(LAMPS)) document.getElementById(id).classList.toggle("lit", desk[name]);
  if (performance.now() - movedAt >= SETTLE_MS) {
    form.elements.cab.value = desk.cab;
    form.elements.direction.value = desk.direction;
    lever.value = desk.lever * 100;
    for (const name of SWITCHES) form.elements[name].checked = desk[name];
  }
  showLever();
}

export function watchDesk() {
  // Each position of a switch is a stop for Tab, since the arrow keys, which would move it, belong to the display.
  for (const label of form.querySelectorAll(".switch label")) {
    label.tabIndex = 0;
    label.control.tabIndex = -1;
  }
  form.addEventListener("input", (event) => command(event.target));
  form.addEventListener("submit", (event) => event.preventDefault());
  // A control that was clicked does not keep the keyboard.
  for (const name of ["pointerup", "click"]) form.addEventListener(name, (event) => event.isTrusted && form.contains(document.activeElement) && document.activeElement.blur());
  document.getElementById("coast").addEventListener("click", () => moveLever(-lever.value));
  // ERA_ERTMS_015560 8.6.1.6
  document.getElementById("desk-settings").addEventListener("click", () => {
    if (view.link && view.buttons.includes("settings")) send("press", { button: "settings" });
    else hint("Not available now");
  });
}
