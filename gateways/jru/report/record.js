// The records. Each is known by its index on the page; the URL and the reader know it by its number.
const byId = (id) => document.getElementById(id);

async function unpack(element) {
  if (element.type === "application/json") return JSON.parse(element.textContent);
  const text = atob(element.textContent), bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
}

const scripts = (kind) => [...document.querySelectorAll(`script.${kind}`)];
const [{ block: BLOCK, verdicts, more, pauses, holes, start_ups: startUps, names }, ...listed] =
  await Promise.all([...scripts("whole"), ...scripts("listed")].map(unpack));
const total = listed.reduce((sum, block) => sum + block.message.length, 0);

/** A column that came as differences. An unknown value is NaN. */
function summed(name, unit = 1) {
  const column = new Float64Array(total);
  let index = 0, sum = 0;
  for (const block of listed) for (const step of block[name]) column[index++] = step === null ? NaN : (sum += step) / unit;
  return column;
}

const texts = (name) => listed.flatMap((block) => block[name].map((at) => block.texts[at]));
const events = {
  sequence: summed("sequence"), time: summed("time"), elapsed: summed("elapsed", 100), run: summed("run", 10),
  message: listed.flatMap((block) => block.message), place: texts("place"), summary: texts("summary"),
};
/** For each state, an index and the value from there on, in turns. */
const changes = Object.fromEntries(Object.keys(listed[0]?.changes ?? {})
  .map((name) => [name, listed.flatMap((block) => block.changes[name])]));
listed.length = 0;

const MOST_UNPACKED = 48;
const packedDetails = scripts("details"), unpackedDetails = new Map();

/** The bytes and the decoded lines of a block's records. */
function detailsOf(block) {
  if (!unpackedDetails.has(block)) {
    if (unpackedDetails.size >= MOST_UNPACKED) unpackedDetails.delete(unpackedDetails.keys().next().value);
    unpackedDetails.set(block, unpack(packedDetails[block]));
  }
  return unpackedDetails.get(block);
}

/** The last index whose key is at most `value`, or 0. */
function lastAtMost(count, key, value) {
  let low = 0, high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key(middle) <= value) low = middle; else high = middle - 1;
  }
  return low;
}

const indexOf = (sequence) => lastAtMost(total, (at) => events.sequence[at], sequence);
const changeAt = (name, index) => 2 * lastAtMost(changes[name].length / 2, (at) => changes[name][2 * at], index);
const stateAt = (name, index) => changes[name][changeAt(name, index) + 1];
const timeText = (ms) => (Number.isNaN(ms) ? "unknown" : new Date(ms).toISOString().replace("T", " ").slice(0, 22));
const kmText = (index) => (events.run[index] / 1000).toFixed(3);
const countText = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** "mode FS → TR" and the like, by index. */
const news = new Map();
for (const name of total ? ["mode", "level"] : []) {
  const list = changes[name];
  for (let at = 2; at < list.length; at += 2) {
    news.set(list[at], [...news.get(list[at]) ?? [], `${name} ${list[at - 1]} → ${list[at + 1]}`]);
  }
}

const verdictOf = (index) => verdicts[events.sequence[index]];
const content = (index) => (news.has(index)
  ? [...news.get(index), events.summary[index]].filter(Boolean).join("; ") : events.summary[index]);

/** The words of the notes that a verdict rests on. */
function groundsOf(index) {
  const notes = verdictOf(index)?.[1].map(indexOf) ?? [];
  return notes.map((note) => events.summary[note]);
}
