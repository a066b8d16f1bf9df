// Area E: text messages (ERA_ERTMS_015560 8.2.3.4).

import { AREA } from "./areas.js";
import { button, sensitive } from "./buttons.js";
import { send } from "./link.js";
import { flashing } from "./national.js";
import { covered, update } from "./state.js";
import { COLOUR, el, flashingFrame, rect, text, wrap } from "./svg.js";
import { say, sayMessage } from "./words.js";

const ROWS = 5;
const WIDTH = 184;

function rows(message, height) {
  const words = message.translated ? sayMessage(message.text) : message.text;
  const bold = message.important && !message.ack;
  return wrap(words, WIDTH, height, bold).map((part, index) => ({ part, bold, height, look: message.look, time: index ? "" : message.time }));
}

/** A text to be acknowledged cannot be scrolled, so a long one is set smaller until it all shows. */
function fitted(message) {
  let height = 12;
  while (height > 5 && rows(message, height).length * height > ROWS * 12) height -= 1;
  return rows(message, height);
}

function draw(lines) {
  const [x, top] = AREA.E59;
  return el(
    "g",
    { id: "texts" },
    lines.map(({ part, bold, height, look, time }, row) => {
      const y = top + (row + 0.5) * (height / 0.6);
      return [
        time && text(x + 3, y + 1, time, { height: 10, fill: COLOUR.white }),
        // 9.3.3.2
        el(
          "g",
          { class: flashing(look) },
          look.background !== "background" && rect([x + 46, y - height / 1.2, WIDTH + 3, height / 0.6], COLOUR[look.background]),
          text(x + 48, y, `${part} `, { height, fill: COLOUR[look.ink], bold }),
        ),
      ];
    }),
  );
}

export function drawTexts({ texts, scroll }) {
  const asking = texts.find((message) => message.ack);
  const ordered = texts.toReversed().sort((a, b) => b.important - a.important);
  const lines = asking ? [] : ordered.flatMap((message) => rows(message, 12));
  const last = Math.max(lines.length - ROWS, 0);
  const first = Math.min(scroll, last);
  const scroller = (icon, area, step, enabled) =>
    button(`scroll_${icon}`, area, () => update({ scroll: first + step }), {
      icon,
      label: say(icon),
      enabled: enabled && !covered(),
      type: "repeat",
      why: covered() ? "Close the window first" : undefined,
    });
  return [
    asking
      ? sensitive("acknowledge_text", AREA.E59, () => send("acknowledge", { key: asking.key }), { label: say("acknowledge") }, draw(fitted(asking)), flashingFrame(AREA.E59))
      : draw(lines.slice(first, first + ROWS)),
    scroller("up", AREA.E10, -1, first > 0),
    scroller("down", AREA.E11, 1, first < last),
  ];
}
