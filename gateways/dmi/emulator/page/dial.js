// Area B: the speed dial, its pointer, the circular speed gauge and the hooks (ERA_ERTMS_015560 8.2.1).

import { AREA } from "./areas.js";
import { COLOUR, at, centre, el, line, shape, text } from "./svg.js";

const CENTRE = centre(AREA.B);
const OUTER = 137;
const INNER = 128;
const HOOK = 117;

/** Degrees from the top: 8.2.1.1.11 to 8.2.1.1.14. */
function angle(kmh, range) {
  const speed = Math.min(kmh, range);
  if (range !== 400) return -144 + (288 * speed) / range;
  return speed <= 200 ? -144 + 0.96 * speed : 48 + 0.48 * (speed - 200);
}

function point(degrees, radius) {
  const radians = (degrees * Math.PI) / 180;
  return [radius * Math.sin(radians), -radius * Math.cos(radians)];
}

function band(name, from, to, inner, outer, colour) {
  if (to <= from) return null;
  const large = to - from > 180 ? 1 : 0;
  const d =
    `M${point(from, outer)}A${outer} ${outer} 0 ${large} 1 ${point(to, outer)}` +
    `L${point(to, inner)}A${inner} ${inner} 0 ${large} 0 ${point(from, inner)}Z`;
  return el("path", { d, fill: COLOUR[colour], "data-gauge": name });
}

const hook = (name, degrees, cells, colour) =>
  band(name, degrees - (cells / INNER) * (180 / Math.PI), degrees, HOOK, OUTER, colour);

export function drawScale({ dial_kmh: range }) {
  const marks = [];
  for (let kmh = 0; kmh <= range; kmh += 10) {
    const degrees = angle(kmh, range);
    const long = kmh % (range === 400 ? 50 : 20) === 0;
    marks.push(line(`M${point(degrees, 125)}L${point(degrees, long ? 100 : 110)}`, COLOUR.white));
    if (long && !(range === 400 && (kmh === 250 || kmh === 350))) {
      const sideways = Math.abs(point(degrees, 1)[0]);
      const [x, y] = point(degrees, 88 - sideways * (kmh >= 100 ? 9 : 3));
      marks.push(text(x, y, kmh, { height: range === 250 ? 13 : 16, fill: COLOUR.white, anchor: "middle" }));
    }
  }
  return at(...CENTRE, marks);
}

/** 8.2.1.4, 8.2.1.6.4. Each limit is null or {kmh, colour, hook, bar}. */
function bars({ permitted, target, release, intervention }, to) {
  const limit = to(permitted.kmh);
  const start = target?.bar ? Math.min(to(target.kmh), limit) : -144;
  const released = release?.bar ? to(release.kmh) : -144;
  return [
    band("zero", -149, -144, INNER, OUTER, "dark_grey"),
    target?.bar && band("target", -144, start, INNER, OUTER, target.colour),
    band("permitted", Math.max(start, released), limit, INNER, OUTER, permitted.colour),
    release?.bar && [
      band("permitted-inside", -144, Math.min(limit, released), INNER, INNER + 3, permitted.colour),
      band("release", -144, Math.min(limit, released), INNER + 4, OUTER, release.colour),
      band("release", limit, released, INNER, OUTER, release.colour),
    ],
    intervention && band("intervention", limit, to(intervention.kmh), intervention.wide ? HOOK : INNER, OUTER, intervention.colour),
    permitted.hook && hook("hook", limit, 6, permitted.colour),
  ];
}

/** 9.3.7.1.8: a national system chooses each part by itself. */
function nationalBars({ permitted, target, release, intervention }, to) {
  const [limit, goal] = [permitted ? to(permitted.kmh) : -144, target ? to(target.kmh) : -144];
  const released = release?.bar ? to(release.kmh) : -144;
  const shared = permitted?.bar ? Math.min(limit, released) : -144;
  const from = goal < limit ? goal : -144;
  return [
    [permitted, target, release, intervention].some((each) => each?.bar || each?.wide) && band("zero", -149, -144, INNER, OUTER, "dark_grey"),
    intervention && band("intervention", limit, to(intervention.kmh), intervention.wide ? HOOK : INNER, OUTER, intervention.colour),
    target?.bar && band("target", limit < goal ? limit : -144, goal, INNER, OUTER, target.colour),
    target?.hook && hook("target-hook", goal, target.bar ? 6 : 10, target.colour),
    permitted?.bar && [
      band("permitted-inside", from, shared, INNER, INNER + 3, permitted.colour),
      band("permitted", Math.max(from, shared), limit, INNER, OUTER, permitted.colour),
    ],
    permitted?.hook && hook("hook", limit, permitted.bar ? 6 : 10, permitted.colour),
    release?.bar && [band("release", -144, shared, INNER + 4, OUTER, release.colour), band("release", shared, released, INNER, OUTER, release.colour)],
  ];
}

export function drawGauge({ gauge, dial_kmh: range, set_speed: setSpeed, advice, indicators }) {
  const to = (kmh) => angle(kmh, range);
  const { permitted, target, release } = gauge;
  const dot = (id, kmh, fill) => {
    const [cx, cy] = point(to(kmh), 111);
    return kmh !== null && el("circle", { id, cx, cy, r: 5, fill });
  };
  const national = ["MO19", "MO12"].includes(indicators.mode);
  // Table 11. The wire has one colour for the release speed, which is that of its bar.
  const digits = national ? COLOUR[release?.colour] : indicators.mode === "MO23" ? COLOUR.medium_grey : COLOUR.yellow;
  return [
    at(
      ...CENTRE,
      national
        ? nationalBars(gauge, to)
        : [
            target?.hook && hook("target-hook", to(target.kmh), 10, target.colour),
            permitted?.bar ? bars(gauge, to) : permitted?.hook && hook("hook", to(permitted.kmh), 10, permitted.colour),
          ],
      dot("advice-speed", advice.kmh, COLOUR.medium_grey), // 8.5.9
      dot("set-speed", setSpeed, COLOUR.white),
    ),
    release?.digital &&
      text(...centre(AREA.B6), release.kmh, { id: "release-speed", height: 17, fill: digits, anchor: "middle" }),
  ];
}

/** 8.2.1.2, 8.2.1.3 */
export function drawPointer({ speed, gauge, dial_kmh: range }) {
  if (speed === null) return null;
  const fill = COLOUR[gauge.pointer];
  const ink = gauge.pointer === "red" ? COLOUR.white : COLOUR.black;
  const digits = [...String(speed)].map((digit, place, all) =>
    text(22 - 14.5 * (all.length - 1 - place), 0, digit, { height: 18, fill: ink, anchor: "end" }),
  );
  return at(
    ...CENTRE,
    el(
      "g",
      { id: "pointer", fill, transform: `rotate(${angle(speed, range)})` },
      shape("M-4.5-20V-82L-1.5-90V-105H1.5V-90L4.5-82V-20Z"),
      el("circle", { r: 25 }),
    ),
    el("g", { id: "speed" }, digits),
  );
}
