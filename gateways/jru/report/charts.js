// The two diagrams. They differ in the column that gives a record its place on the axis.
const RIGHT = 20, TOP = 12, PLOT = 170, LANE = 16, AXIS = 22, NARROW = 480;
const LANES = { emergency: "Emergency brake", service: "Service brake", cut_off: "Traction cut-off", mode: "Mode", level: "Level" };
const SHORT = { emergency: "EB", service: "SB", cut_off: "TCO", mode: "Mode", level: "Level" };
const LIMITS = ["ceiling", "intervention", "target", "release", "permitted"];
const TONES = {
  FS: "calm", AD: "calm", 1: "calm", 2: "calm", 3: "calm", TR: "stopped", SF: "stopped", IS: "stopped",
  OS: "partial", SM: "partial", SR: "partial", LS: "partial", SH: "partial", PT: "partial", RV: "partial",
};
const HEIGHT = TOP + PLOT + 4 + Object.keys(LANES).length * LANE + AXIS;
const SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 86400];

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

/** Visit (first index, last index, value, index of its change) for each stretch of a state within the view. */
function eachStretch(name, visit) {
  const list = changes[name];
  let pause = lastAtMost(pauses.length, (at) => pauses[at], view.first);
  for (let at = changeAt(name, view.first); at < list.length && list[at] <= view.last; at += 2) {
    let first = Math.max(list[at], view.first);
    const last = Math.min(list[at + 2] ?? total - 1, view.last), value = list[at + 1];
    for (; pause < pauses.length && pauses[pause] <= last; pause++) {
      if (pauses[pause] <= first) continue;
      if (value !== null) visit(first, pauses[pause] - 1, value, list[at]);
      first = pauses[pause];
    }
    if (value !== null && first !== list[at + 2]) visit(first, last, value, list[at]);
  }
}

/** A path that spends at most four points on a column of pixels, however many records fall into it. */
class Trace {
  text = "";
  column = null;

  to(x, y, joined = true) {
    if (this.column !== null && Math.abs(x - this.column.x) < 0.5) {
      Object.assign(this.column, { y, low: Math.min(y, this.column.low), high: Math.max(y, this.column.high) });
      return;
    }
    this.text = `${this.end()}${joined && this.text ? "L" : "M"}${x.toFixed(1)} ${y}`;
    this.column = { x, y, low: y, high: y };
  }

  end() {
    const { low, high, y } = this.column ?? {};
    return low === high ? this.text : `${this.text}V${low}V${high}V${y}`;
  }
}

class Chart {
  constructor(id, column, ticks) {
    Object.assign(this, { svg: byId(id), column, ticks, from: null });
    this.svg.addEventListener("pointerdown", (event) => {
      this.from = this.pointed(event);
      this.bar = event.target.dataset.index;
      this.svg.setPointerCapture(event.pointerId);
    });
    this.svg.addEventListener("pointermove", (event) => this.hover(this.pointed(event)));
    this.svg.addEventListener("pointerup", (event) => this.release(this.pointed(event)));
    this.svg.addEventListener("pointercancel", () => this.endDrag());
    this.svg.addEventListener("keydown", (event) => {
      const act = KEYS[event.shiftKey && event.key.startsWith("Arrow") ? `Shift+${event.key}` : event.key];
      if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      act(this);
    });
  }

  pointed(event) {
    return Math.max(this.left, Math.min(this.left + this.width, event.clientX - this.svg.getBoundingClientRect().left));
  }

  place(value) { return this.left + (value - this.start) / this.length * this.width; }
  x(index) { return this.place(this.column[index]); }

  indexAt(x) {
    const index = lastAtMost(total, (at) => this.column[at], this.start + (x - this.left) / this.width * this.length);
    return Math.max(view.first, Math.min(view.last, index));
  }

  hover(x) {
    pointAt(this.indexAt(x));
    if (this.from === null) return;
    this.drag.setAttribute("x", Math.min(this.from, x));
    this.drag.setAttribute("width", Math.abs(x - this.from));
  }

  endDrag() {
    this.from = null;
    this.drag.setAttribute("width", 0);
  }

  release(x) {
    const from = this.from;
    this.endDrag();
    if (from === null) return;
    if (Math.abs(x - from) < 5) return this.bar === undefined ? pickNear(this.indexAt(x)) : pick(Number(this.bar));
    const left = Math.min(from, x), last = Math.min(view.last, this.indexAt(Math.max(from, x)) + 1);
    change({ first: left === this.left ? view.first : this.indexAt(left), last }, { step: true });
  }

  /** Move the cursor by a fiftieth of the width, and by one record at least. */
  nudge(direction) {
    const index = this.indexAt(this.x(pointed) + direction * this.width / 50);
    pointAt(Math.max(view.first, Math.min(view.last, index === pointed ? index + direction : index)));
  }

  add(tag, attributes, text) {
    const node = document.createElementNS(this.svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    if (text !== undefined) node.textContent = text;
    return this.svg.appendChild(node);
  }

  draw(topKmh) {
    const whole = this.svg.getBoundingClientRect().width;
    this.svg.replaceChildren();
    this.svg.setAttribute("viewBox", `0 0 ${whole} ${HEIGHT}`);
    this.narrow = whole < NARROW;
    this.left = this.narrow ? 58 : 104;
    this.width = Math.max(50, whole - this.left - RIGHT);
    this.start = this.column[view.first];
    this.length = Math.max(1, this.column[view.last] - this.start);
    this.y = (kmh) => Math.round(10 * (TOP + PLOT * (1 - kmh / topKmh))) / 10;
    this.drawGrid(topKmh);
    Object.keys(LANES).forEach((name, row) => this.drawLane(name, TOP + PLOT + 4 + row * LANE));
    for (const name of [...LIMITS, "speed"]) this.drawLine(name);
    this.hits = this.add("path", { class: "hits" });
    [this.chosen, this.cursor] = ["chosen", "cursor"]
      .map((name) => this.add("line", { class: name, x1: -9, x2: -9, y1: TOP, y2: HEIGHT - AXIS }));
    this.drag = this.add("rect", { class: "drag", x: 0, width: 0, y: TOP, height: HEIGHT - AXIS - TOP });
  }

  drawGrid(topKmh) {
    for (let kmh = 0; kmh <= topKmh; kmh += roundStep(topKmh / 8)) {
      this.add("line", { x1: this.left, x2: this.left + this.width, y1: this.y(kmh), y2: this.y(kmh) });
      this.add("text", { x: this.left - 6, y: this.y(kmh), dy: 3, "text-anchor": "end" }, `${kmh} km/h`);
    }
    for (const [value, label] of this.ticks(this.start, this.length, this.length / this.width * 70)) {
      const x = this.place(value);
      this.add("line", { x1: x, x2: x, y1: TOP, y2: HEIGHT - AXIS + 4 });
      this.add("text", { x, y: HEIGHT - 6, "text-anchor": "middle" }, label);
    }
    let end = -Infinity;
    for (const index of pauses.filter((each) => each > view.first && each <= view.last)) {
      const x = this.x(index - 1), width = Math.max(1, this.x(index) - x);
      if (x + width < end + 1) continue;
      this.add("rect", { class: index in holes ? "hole" : "pause", x, width, y: TOP, height: PLOT });
      end = x + width;
    }
  }

  /** Each bar knows the record with which it began. */
  drawLane(name, y) {
    const height = LANE - 2, named = name === "mode" || name === "level";
    this.add("text", { x: this.left - 6, y: y + 11, "text-anchor": "end" }, (this.narrow ? SHORT : LANES)[name]);
    this.add("rect", { class: "lane", x: this.left, width: this.width, y, height });
    let end = -Infinity;
    eachStretch(name, (first, last, value, began) => {
      const x = this.x(first), width = Math.max(named ? 1 : 3, this.x(last) - x - (named ? 1 : 0));
      if (value === 0 || x + width < end + 1) return;
      end = x + width;
      this.add("rect", { class: named ? TONES[value] ?? "" : name, x, width, y, height, "data-lane": name, "data-index": began });
      if (named && width > 8 * value.length + 4) this.add("text", { class: "label", x: x + 3, y: y + 11 }, value);
    });
  }

  /** A limit holds until its next record. The speed is only sampled, so it runs straight to the next sample. */
  drawLine(name) {
    const trace = new Trace();
    let end = null;
    eachStretch(name, (first, last, kmh) => {
      trace.to(this.x(first), this.y(kmh), first === end);
      trace.to(this.x(name === "speed" && stateAt(name, last) !== kmh ? Math.max(first, last - 1) : last), this.y(kmh));
      end = last;
    });
    this.add("path", { class: name, d: trace.end() });
  }
}

/** Round times of day. The axis skips most of a pause, so each part between two has ticks of its own. */
function timeTicks(start, length, least) {
  const step = SECONDS.find((seconds) => seconds >= least) ?? roundStep(least / 86400) * 86400, ticks = [];
  const starts = [view.first, ...pauses.filter((index) => index > view.first && index <= view.last)];
  starts.forEach((first, part) => {
    const last = (starts[part + 1] ?? view.last + 1) - 1;
    while (first < last && Number.isNaN(events.time[first])) first++;
    if (Number.isNaN(events.time[first])) return;
    const offset = events.time[first] / 1000 - events.elapsed[first];
    for (let n = Math.ceil(events.time[first] / 1000 / step); n * step - offset <= events.elapsed[last]; n++) {
      const value = n * step - offset, text = timeText(Math.round(n * step * 1000));
      if (ticks.length && value - ticks.at(-1)[0] < 0.99 * least) continue;
      ticks.push([value, step >= 86400 ? text.slice(0, 10) : text.slice(11, step < 1 ? 21 : step < 60 ? 19 : 16)]);
    }
  });
  return ticks;
}

function distanceTicks(start, length, least) {
  const step = roundStep(Math.max(1, least)), ticks = [];
  for (let m = Math.ceil(start / step) * step; m <= start + length; m += step) ticks.push([m, String(m / 1000)]);
  return ticks;
}

const charts = [new Chart("over-time", events.elapsed, timeTicks), new Chart("over-distance", events.run, distanceTicks)];

/** The record at the cursor, which zooming keeps in view. */
let pointed = 0;

function drawCharts() {
  byId("diagrams").hidden = total === 0;
  if (total === 0) return;
  let highest = 30;
  for (const name of ["speed", ...LIMITS]) eachStretch(name, (first, last, kmh) => { highest = Math.max(highest, kmh); });
  for (const chart of charts) chart.draw(Math.ceil(highest * 1.04 / 10) * 10);
  markChosen();
  const middle = charts[0].indexAt(charts[0].left + charts[0].width / 2);
  pointAt([view.chosen, pointed, middle].find((index) => index && isInView(index)) ?? view.first);
}

function setLine(name, index) {
  for (const chart of charts) {
    for (const end of ["x1", "x2"]) chart[name].setAttribute(end, index !== null && isInView(index) ? chart.x(index) : -9);
  }
}

const markChosen = () => setLine("chosen", view.chosen);

function markHits(hits) {
  for (const chart of total ? charts : []) {
    const columns = new Set(hits.map((index) => Math.round(chart.x(index))));
    chart.hits.setAttribute("d", [...columns].map((x) => `M${x} 0v${TOP - 3}`).join(""));
  }
}

function stateText(index) {
  const speeds = ["speed", "permitted", "intervention", "target", "release", "ceiling"]
    .filter((name) => stateAt(name, index) !== null).map((name) => `${name} ${stateAt(name, index)} km/h`);
  const brakes = ["emergency", "service", "cut_off"].filter((name) => stateAt(name, index)).map((name) => LANES[name]);
  const state = `${stateAt("mode", index)}, level ${stateAt("level", index)}`;
  return [timeText(events.time[index]), `${kmText(index)} km`, state, ...speeds, ...brakes].join("  ·  ");
}

function pointAt(index) {
  pointed = index;
  setLine("cursor", index);
  byId("readout").textContent = stateText(index);
}

/** Show this very record in the list, and drop whatever hides it. */
function pick(index) {
  const filters = everywhere.includes(index) ? {} : UNFILTERED;
  change({ ...filters, first: Math.min(view.first, index), chosen: index }, { step: true, reveal: true });
}

function pickNear(index) {
  const at = lastAtMost(matches.length, (each) => matches[each], index);
  const away = (each) => Math.abs(events.elapsed[each] - events.elapsed[index]);
  pick(matches.slice(at, at + 2).sort((a, b) => away(a) - away(b))[0] ?? index);
}

const zoom = (factor) => change(spanAround(pointed, Math.max(1, spanSeconds() * factor)));

function pan(direction) {
  const edge = direction < 0 ? view.first : view.last;
  change(spanAround(edge, spanSeconds()));
  pointAt(edge);
}

const KEYS = {
  "+": () => zoom(0.5), "=": () => zoom(0.5), "-": () => zoom(2), 0: () => change(WHOLE), Enter: () => pickNear(pointed),
  ArrowUp: () => zoom(0.5), ArrowDown: () => zoom(2), ArrowLeft: (chart) => chart.nudge(-1), ArrowRight: (chart) => chart.nudge(1),
  "Shift+ArrowLeft": () => pan(-1), "Shift+ArrowRight": () => pan(1),
};
const BUTTONS = { "zoom-in": "+", "zoom-out": "-", back: "Shift+ArrowLeft", forward: "Shift+ArrowRight", whole: "0" };
for (const [id, key] of Object.entries(BUTTONS)) byId(id).addEventListener("click", KEYS[key]);
addEventListener("resize", () => {
  drawCharts();
  markHits(isFiltered() ? matches : []);
});
