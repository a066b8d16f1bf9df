// The buttons of the default window, and the menu windows (ERA_ERTMS_015560 8.6, 10.2, 11.2, 12.2).

import { button } from "./buttons.js";
import { LEFT, closeButton, ground, request } from "./frame.js";
import { send } from "./link.js";
import { at, el } from "./svg.js";
import { drawing } from "./symbols.js";
import { ATO, say, systemName } from "./words.js";

const MENUS = {
  main: ["start", "driver_id", "train_data", null, "level", "train_number", "shunting", "non_leading", "maintain_shunting", "radio_data",
    "supervised_manoeuvre", "exit_manoeuvre"],
  override_menu: ["override"],
  special: ["adhesion", "sr_data", "confirm_integrity", "inhibit_btm_alarm"],
  settings: ["language", "volume", "brightness", "system_version", "set_vbc", "remove_vbc", "ato_selector"],
  radio_data: ["contact_last_rbc", "use_short_number", "rbc_data", "radio_network", "use_frmcs", "use_frmcs_and_gsm_r", "use_gsm_r", "one_radio"],
};
/** 11.2.1.5, 11.2.3.5, 11.2.5.5 */
const DELAYED = ["shunting", "exit_shunting", "non_leading", "maintain_shunting", "confirm_integrity", "radio_network",
  "supervised_manoeuvre", "exit_manoeuvre"];
/** Not every envelope has these, so they show only while they are enabled. */
const OPTIONAL = ["ato_selector", "supervised_manoeuvre", "exit_manoeuvre", "inhibit_btm_alarm", "use_frmcs", "use_frmcs_and_gsm_r",
  "use_gsm_r", "one_radio"];
const PICTURED = ["language", "volume", "brightness", "settings"];
const END_OF_DATA_ENTRY = 9;

const icon = (name) => (PICTURED.includes(name) ? name : undefined);
const place = (index) => [LEFT + 153 * (index % 2), 50 + 50 * Math.floor(index / 2), 153, 50];
const hourglass = () => el("g", { id: "hourglass" }, at(LEFT + 48, 12, drawing("hourglass")));

export function drawDefaultButtons() {
  return ["main", "override_menu", "data_view", "special", "settings"].map((name, row) =>
    request(name, [580, 50 * row, 60, 50], { label: say(`${name}.key`), icon: icon(name) }),
  );
}

export function drawMenu({ window: { name, busy }, buttons, indicators }) {
  const entries = (MENUS[name] ?? [])
    .map((entry) => (entry === "shunting" && indicators.mode === "MO01" ? "exit_shunting" : entry))
    .map((entry) => (entry === "inhibit_btm_alarm" && buttons.includes("revoke_btm_inhibition") ? "revoke_btm_inhibition" : entry))
    .map((entry) => (OPTIONAL.includes(entry) && !buttons.includes(entry) ? null : entry));
  const label = (entry) => (entry === "supervised_manoeuvre" && indicators.mode === "MO24" ? { label: say("continue_manoeuvre") } : {});
  return [
    ground(say(name), false),
    busy && hourglass(),
    entries.map((entry, index) => entry && request(entry, place(index), { type: DELAYED.includes(entry) ? "delay" : "up", icon: icon(entry), ...label(entry) })),
    closeButton(),
  ];
}

/** Table 55. Each field is a system that may be selected, and "end" is the end of all entries. */
export function drawSelection({ window: { fields, busy } }) {
  const national = fields.filter(({ name }) => name !== String(ATO) && name !== "end");
  const index = (field) => {
    const next = 2 + national.indexOf(field);
    return { [ATO]: 0, end: END_OF_DATA_ENTRY }[field.name] ?? (next < END_OF_DATA_ENTRY ? next : next + 1);
  };
  return [
    ground(say("specific_data"), false),
    busy && hourglass(),
    fields.map((field) => {
      const nid = field.name === "end" ? null : Number(field.name);
      const options = { label: nid === null ? say("end_data_entry") : systemName(nid), enabled: field.status === "accepted" };
      return index(field) < 14 && button(`system_${field.name}`, place(index(field)), () => send("select_system", { nid }), options);
    }),
    closeButton(),
  ];
}
