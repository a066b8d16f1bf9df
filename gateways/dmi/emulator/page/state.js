// All that the page shows: what the emulated DMI sent, and the few things that only the page knows.

export const LEVELS = 9;
/** ERA_ERTMS_015560 5.2.2.2, 5.2.3.2 */
export const MEDIAN = (LEVELS + 1) / 2;

const stored = (name) => Math.min(Number(localStorage.getItem(`${name}-level`)) || MEDIAN, LEVELS);

export const view = {
  link: false,
  language: localStorage.getItem("language") ?? "en",
  buttons: [],
  texts: [],
  systems: [],
  desk: null,
  line: null,
  window: { kind: "menu", name: "default", serial: -1, fields: [] },
  range: 4000,
  scroll: 0,
  page: 0,
  selected: 0,
  typed: null,
  deleted: [],
  turn: 0,
  volume: stored("volume"),
  brightness: stored("brightness"),
};

/** ERA_ERTMS_015560 5.3.1.1.5: the default window then takes no input but an acknowledgement. */
export const covered = () => view.window.name !== "default";

export const takesData = () => ["entry", "validation", "local"].includes(view.window.kind);

const listeners = [];
const changed = new Set();

function notify() {
  const keys = new Set(changed);
  changed.clear();
  for (const listener of listeners) listener(keys);
}

/** Listeners hear of all the changes of one event together. */
export function update(changes) {
  const idle = changed.size === 0;
  Object.assign(view, changes);
  for (const key of Object.keys(changes)) changed.add(key);
  if (idle && changed.size) queueMicrotask(notify);
}

export function remember(name, value) {
  localStorage.setItem(`${name}-level`, value);
  update({ [name]: value });
}

export function onChange(listener) {
  listeners.push(listener);
}
