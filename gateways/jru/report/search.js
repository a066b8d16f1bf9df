// The search. Every term must be found, in any order: a word by its start, a number whole, a time of day by
// its first digits, and "a phrase" as it stands. A number belongs to a name before it, as in `packet 12`.
const NAME = /^(packet|message|group|balise|loop|record|level|rbc|riu|tsr|\w+_\w+)$/i;
const TIME = /^(\d{1,2}):(\d{0,2})(?::(\d{0,2})(?:\.(\d{0,2}))?)?$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
const DAY_MS = 86_400_000;

function patternOf(text) {
  const body = text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(/\s+/g, "\\s+");
  const letter = "[\\p{L}\\d]", part = /^[\p{L}]+$/u.test(text);
  const before = /^\d/.test(text) ? "(?<![\\p{L}\\d_]|\\d[.:-])" : part ? `(?<!${letter})` : /^\w/.test(text) ? "(?<!\\w)" : "";
  const after = /\d$/.test(text) ? "(?![\\p{L}\\d_]|[.:]\\d)" : part && text.length <= 2 ? `(?!${letter})` : "";
  return new RegExp(before + body + after, "iu");
}

/** The milliseconds of the day whose time starts with these digits. */
function timesOf([, hours, ...rest]) {
  const at = (fills) => [60_000, 1000, 10].reduce(
    (ms, unit, n) => ms + unit * Number((rest[n] ?? "") + fills[n].slice((rest[n] ?? "").length)), hours * 3_600_000);
  return [at(["00", "00", "00"]), at(["59", "59", "99"]) + 10];
}

function parse(query) {
  const words = [...query.matchAll(/"([^"]*)"?|\S+/g)].map(([word, phrase]) => ({ word: (phrase ?? word).trim(), phrase }));
  const patterns = [];
  let day = null, times = null;
  for (let at = 0; at < words.length; at++) {
    const { word, phrase } = words[at], next = words[at + 1]?.word ?? "";
    if (phrase !== undefined) patterns.push(patternOf(word));
    else if (TIME.test(word)) times = timesOf(word.match(TIME));
    else if (DATE.test(word)) day = Date.parse(word);
    else if (NAME.test(word) && /^\d[\d/-]*$/.test(next)) patterns.push(patternOf(`${word} ${words[++at].word}`));
    else patterns.push(patternOf(word));
  }
  return { patterns, day, times };
}

function isInTime({ day, times }, index) {
  const ms = events.time[index];
  return (day === null || (ms >= day && ms < day + DAY_MS))
    && (times === null || (ms % DAY_MS >= times[0] && ms % DAY_MS < times[1]));
}

/** The span around the time that a search names, though no record may bear that very time; else null. */
function spanOfTime(query) {
  const { day, times } = parse(query);
  if (day === null && times === null) return null;
  let first = null, last = null;
  for (let index = 0; index < total; index++) {
    const ms = events.time[index], [from, to] = (times ?? [0, DAY_MS]).map((each) => each + (day ?? ms - ms % DAY_MS));
    if (ms >= from && (ms < to || events.time[index - 1] < from)) [first, last] = [first ?? index, index];
  }
  if (first === null) return null;
  return { first: spanAround(first, 10).first, last: spanAround(last, 10).last };
}

const searched = (index) => `record ${events.sequence[index]} | ${events.place[index]} | ${stateAt("mode", index)} | `
  + `${events.message[index]} ${names[events.message[index]]} | ${content(index)} | ${verdictOf(index)?.[0] ?? ""} | `
  + groundsOf(index).join(" | ");

let lastSearch = { query: null, hits: null };

/** The indices of all records that match, in the whole run. */
function search(query) {
  if (lastSearch.query !== query) {
    lastSearch = { query };
    lastSearch.hits = scan(query);
  }
  return lastSearch.hits;
}

async function scan(query) {
  const terms = parse(query), hits = [];
  for (let block = 0; block * BLOCK < total && lastSearch.query === query; block++) {
    const { trees, lines } = terms.patterns.length ? await detailsOf(block) : {};
    const inLine = terms.patterns.map((pattern) => lines.map((line) => pattern.test(line)));
    for (let index = block * BLOCK; index < Math.min(total, (block + 1) * BLOCK); index++) {
      if (!isInTime(terms, index)) continue;
      const text = terms.patterns.length ? searched(index) : "", tree = trees?.[index % BLOCK];
      if (terms.patterns.every((pattern, n) => pattern.test(text) || tree?.some((line) => inLine[n][line]))) hits.push(index);
    }
  }
  return hits;
}
