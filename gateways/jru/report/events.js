// The list of events. Whatever comes from a record goes into the page as text, never as markup.
const PAGE = 200;
const ROUTINE = new Set([1, 20, 45]);
const BRAKES = { 3: "emergency", 4: "service" };
const MARKED = new Map([...startUps.map((index) => [index, "The on-board starts"]), ...Object.entries(holes).map(([index, text]) => [Number(index), text])]);
const marks = [...MARKED.keys()].sort((a, b) => a - b);
/** What the filters leave: in the whole run, and within the span. */
let everywhere = [], matches = [], top = 0, filtering = null, listing = 0;

const isFiltered = () => view.query.trim() !== "" || view.message !== 0;
const isRoutine = (index) => ROUTINE.has(events.message[index]) && !news.has(index);

function isAlarm(index) {
  const message = events.message[index];
  return [12, 13, 27, 52].includes(message) || (message in BRAKES && stateAt(BRAKES[message], index) === 1)
    || (message === 255 && /^(gap|failure|\w+ brake|\w+ to (TR|SF)):| rejected: /.test(events.summary[index]));
}

/** A search, or a chosen message, looks at the routine records too. */
async function filtered() {
  const { query, message, routine } = view;
  const found = query.trim() ? await search(query) : Array.from({ length: total }, (_, index) => index);
  if (message) return found.filter((index) => events.message[index] === message);
  return routine || query.trim() ? found : found.filter((index) => !isRoutine(index));
}

async function listEvents(reveal) {
  const turn = ++listing, key = JSON.stringify([view.query, view.message, view.routine]);
  if (filtering?.key !== key) filtering = { key, found: filtered() };
  byId("events").setAttribute("aria-busy", "true");
  const found = await filtering.found;
  if (turn !== listing) return;
  everywhere = found;
  matches = found.filter(isInView);
  const { chosen } = view, hasChosen = chosen !== null && isInView(chosen);
  if (hasChosen && !isFiltered() && !matches.includes(chosen)) matches = [...matches, chosen].sort((a, b) => a - b);
  const at = hasChosen ? matches.indexOf(chosen) : -1;
  showPage(at < 0 ? 0 : at - at % PAGE);
  tellScope();
  markHits(isFiltered() ? matches : []);
  byId("events").setAttribute("aria-busy", "false");
  if (at >= 0) revealChosen(reveal);
}

function tellScope() {
  const outside = everywhere.length - everywhere.filter(isInView).length;
  const [from, to] = [view.first, view.last].map((index) => total && timeText(events.time[index]));
  byId("scope").hidden = !isZoomed();
  byId("zoomed").textContent = `Zoomed to ${from} – ${to}: ${countText(outside, isFiltered() ? "further hit" : "further event")} outside this span.`;
}

function showPage(first, length = PAGE) {
  top = Math.max(0, first);
  const shown = matches.slice(top, top + length), rows = document.createDocumentFragment();
  const isLast = top + length >= matches.length;
  let mark = marks.findIndex((index) => index >= (top ? matches[top - 1] + 1 : view.first));
  const markUpTo = (index) => {
    for (; mark >= 0 && marks[mark] <= index; mark++) {
      if (marks[mark] in holes || (!isFiltered() && marks[mark] > 0)) rows.append(markRow(marks[mark]));
    }
  };
  for (const index of shown) {
    markUpTo(index);
    rows.append(eventRow(index));
  }
  if (isLast) markUpTo(view.last);
  byId("events").replaceChildren(rows);
  byId("list").scrollTop = 0;
  const entrance = byId("events").querySelector(".found") ?? byId("events").querySelector("[data-index]");
  if (entrance) entrance.tabIndex = 0;
  byId("count").textContent = shown.length ? `${top + 1} to ${top + shown.length} of ${matches.length}` : "No events";
  byId("earlier").disabled = top === 0;
  byId("later").disabled = isLast;
}

function add(parent, tag, text, className) {
  const node = parent.appendChild(document.createElement(tag));
  node.textContent = text ?? "";
  if (className) node.className = className;
  return node;
}

function wideRow(className) {
  const row = document.createElement("tr");
  row.className = className;
  row.insertCell().colSpan = 9;
  return row;
}

function markRow(index) {
  const row = wideRow(index in holes ? "hole" : "start-up");
  row.cells[0].textContent = MARKED.get(index);
  return row;
}

function eventRow(index) {
  const row = document.createElement("tr"), message = events.message[index], verdict = verdictOf(index)?.[0];
  const cells = {
    record: events.sequence[index], time: timeText(events.time[index]), km: kmText(index), place: events.place[index],
    kmh: stateAt("speed", index), mode: stateAt("mode", index), level: stateAt("level", index),
    message: `${message} ${names[message]}`, content: content(index),
  };
  for (const [name, value] of Object.entries(cells)) add(row, "td", value, `of-${name}`);
  if (verdict) {
    row.lastChild.prepend(add(row.lastChild, "b", verdict, `verdict ${verdict.split(" ")[1]}`), " ");
    for (const text of groundsOf(index)) add(row.lastChild, "div", text, "grounds");
  }
  if (isFiltered()) add(row.lastChild, "button", "Show in context", "context").tabIndex = -1;
  Object.assign(row, { tabIndex: -1 }).dataset.index = index;
  row.setAttribute("aria-expanded", "false");
  row.classList.toggle("alarm", isAlarm(index));
  row.classList.toggle("found", index === view.chosen);
  return row;
}

function revealChosen(focus) {
  const row = byId("events").querySelector(".found"), list = byId("list");
  if (row === null) return;
  list.scrollTop += row.getBoundingClientRect().top - list.getBoundingClientRect().top - list.clientHeight / 3;
  if (focus) row.focus();
}

/** Mark a row that is on show, and leave the list as it is. */
function choose(row) {
  for (const other of byId("events").querySelectorAll(".found, [tabindex='0']")) {
    other.classList.remove("found");
    if (other.dataset.index) other.tabIndex = -1;
  }
  row.classList.add("found");
  row.tabIndex = 0;
  row.querySelector(".context")?.setAttribute("tabindex", 0);
  view.chosen = Number(row.dataset.index);
  remember(false);
  pointAt(view.chosen);
  markChosen();
}

async function toggle(row) {
  const index = Number(row.dataset.index), open = row.getAttribute("aria-expanded") === "true";
  choose(row);
  row.setAttribute("aria-expanded", String(!open));
  if (open) return row.nextElementSibling.remove();
  const below = wideRow("details");
  row.after(below);
  const { hex, trees, lines } = await detailsOf(Math.floor(index / BLOCK));
  add(below.cells[0], "p", stateText(index));
  const tree = trees[index % BLOCK]?.map((line) => lines[line]).join("\n");
  for (const text of [tree, `Whole record: ${hex[index % BLOCK]}`].filter(Boolean)) add(below.cells[0], "pre", text);
}

function onRow(type, handle) {
  byId("events").addEventListener(type, (event) => {
    const row = event.target.closest("[data-index]");
    if (row) handle(row, event);
  });
}

onRow("pointerover", (row) => pointAt(Number(row.dataset.index)));
onRow("click", (row, event) => (event.target.matches(".context") ? showInContext(Number(row.dataset.index)) : toggle(row)));
onRow("keydown", (row, event) => {
  if (event.target !== row || event.ctrlKey || event.metaKey || event.altKey) return;
  const rows = [...byId("events").querySelectorAll("[data-index]")], at = rows.indexOf(row);
  const next = rows[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key]];
  if (next) {
    choose(next);
    next.focus();
  } else if (event.key === "Enter" || event.key === " ") toggle(row);
  else if (event.key === "c") showInContext(Number(row.dataset.index));
  else return;
  event.preventDefault();
});

byId("message").append(
  new Option("All messages", 0),
  ...Object.entries(names).map(([number, name]) => new Option(`${number} ${name}`, number)),
);
byId("search").addEventListener("input", ({ target }) => {
  const span = spanOfTime(target.value) ?? (spanOfTime(view.query) ? WHOLE : {});
  change({ query: target.value, chosen: null, ...span });
});
byId("message").addEventListener("input", ({ target }) => change({ message: Number(target.value) }));
byId("routine").addEventListener("input", ({ target }) => change({ routine: target.checked }));
byId("everywhere").addEventListener("click", () => change(WHOLE, { step: true }));
byId("earlier").addEventListener("click", () => showPage(top - PAGE));
byId("later").addEventListener("click", () => showPage(top + PAGE));
