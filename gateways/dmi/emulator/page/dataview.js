// The data view windows (ERA_ERTMS_015560 10.5, 11.5, 12.5).

import { LEFT, closeButton, echoLine, ground, pageButtons, valueLines } from "./frame.js";
import { update } from "./state.js";
import { say, sayValue } from "./words.js";

const ROWS = 14;
/** Tables 44 and 45: the items that begin a topic, and those of them that begin a window. */
const TOPICS = ["train_number", "train_type", "train_category", "vbc_code"];
const WINDOWS = ["radio_network"];

/** The data of the ATO and of each national system come after a heading. */
const isHeading = ({ name, label }) => !label && /^(ATO|NTC \d+)$/.test(name);

function label(field, fields) {
  if (field.name === "vbc_code") return say("VBC #{0} set code", fields.filter(({ name }) => name === field.name).indexOf(field) + 1);
  return field.label || say(["max_speed", "system_version"].includes(field.name) ? `${field.name}.view` : field.name);
}

function paged(title, fields) {
  const pages = [{ title, items: [] }];
  let row = 0;
  for (const [index, field] of fields.entries()) {
    const before = fields[index - 1]?.name;
    const lines = valueLines(field, field.value ?? "");
    if (row && TOPICS.includes(field.name) && before !== field.name && before !== "train_type") row += 1; // 10.5.1.6
    if (isHeading(field) || WINDOWS.includes(field.name) || row + lines.length > ROWS) {
      pages.push({ title: isHeading(field) ? say("{0} data view", sayValue(field.name)) : pages.at(-1).title, items: [] });
      row = 0;
    }
    if (isHeading(field)) continue;
    pages.at(-1).items.push(echoLine(LEFT + 204, 56 + 24 * row, field, label(field, fields), lines, { room: 95 }));
    row += lines.length;
  }
  return pages;
}

export function drawDataView({ window: { name, fields }, page: wanted }) {
  const pages = paged(say(name), fields);
  const page = Math.min(wanted, pages.length - 1);
  const topic = pages.filter(({ title }) => title === pages[page].title);
  return [
    ground(pages[page].title, false, topic.indexOf(pages[page]), topic.length),
    pages[page].items,
    closeButton(),
    pageButtons(page, pages.length, (to) => update({ page: to })),
  ];
}
