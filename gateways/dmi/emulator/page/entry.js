// Data entry and validation windows (ERA_ERTMS_015560 10.3, 10.4), and those for volume and brightness.

import { button, sensitive } from "./buttons.js";
import { LEFT, closeButton, echoLine, ground, labelOf, pageButtons, request, valueLines } from "./frame.js";
import { choiceKeys, digitKeys } from "./keypad.js";
import { send } from "./link.js";
import { LEVELS, remember, update } from "./state.js";
import { COLOUR, el, outlined, rect, text, textWidth } from "./svg.js";
import { accept, erase, inTurn, isRefused, leaveFor, selectedField, setTyped, submit, takesLetters, tap } from "./typing.js";
import { say, sayLimits, systemName } from "./words.js";

const WHOLE_SCREEN = ["train_data", "rbc_data", "sr_data", "set_vbc", "remove_vbc", "ntc_data", "ato_data"];
const PER_PAGE = 4;
export const ANSWER = { name: "validation", label: "", choices: ["No", "Yes"], value: "Yes" };

const titled = (key, nid_stm) => say(key, systemName(nid_stm));

/** 10.3.1.12 to 10.3.1.16 */
function inputField(name, top, label, lines, { selected, accepted, cursor, ...options }, action) {
  const whole = [LEFT, top, 306, 50];
  const data = label ? [LEFT + 204, top, 102, 50] : whole;
  const fill = selected ? COLOUR.black : accepted ? COLOUR.white : COLOUR.grey;
  const room = data[2] - 16;
  const pitch = Math.min(21, 45 / lines.length);
  const y = (row) => top + 25 + pitch * (row - (lines.length - 1) / 2);
  return sensitive(
    name,
    whole,
    action,
    { label: label || lines.join(" "), ...options },
    rect(whole, COLOUR.dark_grey),
    selected && rect(data, COLOUR.medium_grey),
    label && text(LEFT + 194, top + 25, label, { anchor: "end", fit: 188 }),
    lines.map((words, row) => text(data[0] + 10, y(row), words, { fill, fit: room })),
    cursor && rect([data[0] + 10 + Math.min(textWidth(lines.at(-1)), room - 6), y(lines.length - 1) + 8, 9, 1.5], fill, { class: "flash" }),
    outlined(whole),
    outlined(data),
  );
}

/** 10.3.3.5, 10.3.4 */
function echoes(fields) {
  const pitch = Math.min(24, 220 / fields.length);
  return fields.map((field, row) => {
    const fill = field.status === "accepted" ? COLOUR.white : COLOUR.grey;
    const value = isRefused(field) ? (field.cross ? "????" : "++++") : valueLines(field, field.value ?? "").join(" ");
    const valueFill = !isRefused(field) ? fill : field.operational ? COLOUR.yellow : COLOUR.red;
    return echoLine(204, 106 + pitch * row, field, labelOf(field), [value], { fill, valueFill });
  });
}

/** What is permitted, for each value that was refused. */
function reasons(fields, selected, x, top) {
  const refused = fields.filter((field) => isRefused(field) && field.limits);
  const lines = refused.map((field) => {
    const kind = `${field.operational ? "Usual" : "Permitted"}${field.cross ? " with these data" : ""}`;
    const whose = refused.length > 1 || field !== selected || field.cross ? `${labelOf(field)} · ` : "";
    return `${whose}${say(kind)}: ${sayLimits(field.limits)}`;
  });
  const pitch = Math.min(20, 66 / lines.length);
  const style = { height: 0.6 * pitch, fill: COLOUR.yellow, anchor: "middle", fit: x < LEFT ? 326 : 298 };
  return lines.length > 0 && el("g", { id: "limits" }, lines.map((words, row) => text(x, top + pitch * (row + 0.5), words, style)));
}

/** What keeps the entry from being complete, with the label of its field. */
function obstacle(fields, selected, typed) {
  if (typed !== null) return ["Press its field to accept: {0}", labelOf(selected)];
  const refused = fields.find((field) => isRefused(field) && !field.operational) ?? fields.find(isRefused);
  if (refused?.operational) return refused.cross ? ["Hold Yes for 2 s to keep these values"] : ["Hold its field for 2 s to keep: {0}", labelOf(refused)];
  if (refused) return ["To correct: {0}", fields.filter(isRefused).map(labelOf).join(", ")];
  const empty = fields.find((field) => field.value === null);
  return empty && ["Still to enter: {0}", labelOf(empty)];
}

/** 10.3.5.7 to 10.3.5.10, 10.3.4.6.4 */
function completion(title, enabled, overrules, why) {
  const yes = [0, 400, 334, 50];
  return [
    why && text(167, 338, why, { id: "obstacle", height: 11, fill: COLOUR.yellow, anchor: "middle", fit: 326 }),
    sensitive(
      "entry_complete",
      [0, 350, 334, 100],
      () => inTurn(() => submit("press", { button: "entry_complete" })),
      { enabled, why, type: overrules ? "delay" : "up", label: say("Yes") },
      text(167, 375, say("{0} entry complete?", title), { anchor: "middle", fit: 326 }),
      rect(yes, enabled ? COLOUR.medium_grey : COLOUR.dark_grey),
      outlined(yes),
      text(167, 425, say("Yes"), { fill: COLOUR.black, anchor: "middle" }),
    ),
  ];
}

/** 11.3.3.5 in start-up, where the window cannot be closed; 11.3.9.7. */
function extraButtons(name, buttons) {
  const offered = (each, area, options) => buttons.includes(each) && request(each, area, options);
  if (name === "train_data") return ["select_type", "enter_data"].map((each) => offered(each, [LEFT + 246, 400, 60, 50]));
  return (
    name === "driver_id" &&
    !buttons.includes("close") && [
      offered("train_number", [LEFT + 142, 400, 82, 50], { label: say("TRN"), height: 10 }),
      offered("settings", [LEFT + 224, 400, 82, 50], { icon: "settings" }),
    ]
  );
}

export function drawEntry({ window: { name, fields: sent, nid_stm }, selected, typed, turn, buttons, deleted }) {
  const fields = sent.map((each) => (deleted.includes(each.name) ? { ...each, value: null, status: "proposed" } : each));
  const field = fields[selected];
  if (!field) return [ground(say(name), false), closeButton()];
  const whole = WHOLE_SCREEN.includes(name);
  const [page, pages] = [Math.floor(selected / PER_PAGE), Math.ceil(fields.length / PER_PAGE)];
  // 10.3.4.2.4, 10.3.4.5.4, 10.3.4.5.5
  const stuck = isRefused(field) && !field.cross && typed === null;
  const enterButton = { enabled: !stuck || field.operational, type: stuck ? "delay" : "up", why: "Enter another value" };
  const inputs = fields.slice(page * PER_PAGE, (page + 1) * PER_PAGE).map((each, row) => {
    const current = each === field;
    const lines = valueLines(each, (current ? typed : null) ?? each.value ?? "");
    const state = current ? { selected: true, cursor: !each.choices.length, ...enterButton } : { accepted: each.status === "accepted" };
    const action = () => inTurn(() => (selectedField()?.name === each.name ? accept() : leaveFor(page * PER_PAGE + row)));
    return inputField(`field_${each.name}`, whole ? 50 * row : 50, whole && labelOf(each), lines, state, action);
  });
  const why = obstacle(fields, field, typed);
  const complete = buttons.includes("entry_complete") && typed === null && !deleted.length;
  return [
    ground(titled(name, nid_stm), whole, page, pages),
    whole && name !== "rbc_data" && echoes(fields), // 11.3.5.1
    whole ? reasons(fields, field, 167, 28) : reasons(fields, field, LEFT + 153, 120),
    inputs,
    whole && completion(titled(name, nid_stm), complete, fields.some(isRefused), why && say(...why)),
    field.choices.length ? choiceKeys(field, turn, setTyped, () => update({ turn: turn + 1 })) : digitKeys(takesLetters(field), tap, erase),
    closeButton(),
    pageButtons(page, pages, (to) => leaveFor(to * PER_PAGE), !stuck),
    extraButtons(name, buttons),
  ];
}

/** 10.4; 11.7.3 S3-2: "Yes" is proposed. */
export function drawValidation({ window: { name, fields, nid_stm }, typed }) {
  const answer = typed ?? ANSWER.value;
  return [
    ground(titled(`${name}.validate`, nid_stm), true),
    echoes(fields),
    inputField("field_validation", 0, "", [say(answer)], { selected: true }, () => submit("confirm", { yes: answer === "Yes" })),
    choiceKeys(ANSWER, 0, setTyped),
    closeButton(),
  ];
}

/** 5.2.2, 5.2.3: the display keeps these settings itself. 11.7.1.5: a level counts once it is accepted. */
export function drawAdjustment(view) {
  const { name } = view.window;
  const level = view.typed ?? view[name];
  const step = (label, x, change) => {
    const enabled = level + change >= 1 && level + change <= LEVELS;
    return button(`${name}${label}`, [LEFT + x, 200, 153, 50], () => setTyped(level + change), { label, height: 16, enabled, type: "repeat" });
  };
  const keep = () => {
    remember(name, level);
    send("leave");
  };
  return [
    ground(say(name), false),
    inputField(`field_${name}`, 50, "", [`${level} / ${LEVELS}`], { selected: true }, keep),
    step("−", 0, -1),
    step("+", 153, 1),
    closeButton(),
  ];
}
