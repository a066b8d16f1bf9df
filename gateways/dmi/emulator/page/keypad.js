// The numeric, alphanumeric and dedicated keyboards (ERA_ERTMS_015560 10.3.5.12 to 10.3.5.19).

import { button } from "./buttons.js";
import { LEFT } from "./frame.js";
import { view } from "./state.js";
import { inTurn } from "./typing.js";
import { say, sayValue } from "./words.js";

export const LETTERS = { 2: "abc", 3: "def", 4: "ghi", 5: "jkl", 6: "mno", 7: "pqrs", 8: "tuv", 9: "wxyz" };

/** A computer's keyboard types these keys itself, so Tab passes them by. */
const KEY = { type: "down", tab: false };

const area = (index, top) => [LEFT + 102 * (index % 3), top + 50 * Math.floor(index / 3), 102, 50];

export function digitKeys(withLetters, onKey, onDelete) {
  const key = (digit, index) => {
    const letters = withLetters ? LETTERS[digit] : undefined;
    const label = letters ? `${digit} ${letters}` : digit;
    return button(`key_${digit}`, area(index, 200), () => inTurn(() => onKey(digit, letters)), { label, height: letters ? 13 : 16, ...KEY });
  };
  return [
    [..."123456789"].map(key),
    button("key_delete", area(9, 200), () => inTurn(onDelete), { icon: "delete", label: say("delete"), ...KEY, type: "repeat" }),
    key("0", 10),
    button("key_dot", area(11, 200), null, { label: ".", height: 16, enabled: false }),
  ];
}

/** Tables 38 and 40: these keys keep their places, whichever of them may be chosen. */
export function layout({ name, choices }) {
  if (choices.join() === "No,Yes") return [...Array(6).fill(null), ...choices];
  if (name !== "level") return choices;
  return ["Level 1", "Level 2", null, ...new Set(["Level 0", ...view.systems.map(({ nid }) => `NTC ${nid}`), ...choices.filter((each) => each.startsWith("NTC"))])];
}

export function choiceKeys(field, turn, onChoice, onMore) {
  const keys = layout(field);
  const paged = keys.length > 12;
  const first = paged ? (turn % Math.ceil(keys.length / 11)) * 11 : 0;
  const key = (choice, index) =>
    choice !== null &&
    button(`choice_${choice}`, area(index, 200), () => inTurn(() => onChoice(choice)), {
      label: field.label ? choice : sayValue(choice),
      enabled: field.choices.includes(choice),
      ...KEY,
    });
  return [
    keys.slice(first, first + (paged ? 11 : 12)).map(key),
    paged && button("more", area(11, 200), onMore, { icon: "more", label: say("more"), tab: false }),
  ];
}
