// What is shown: the span of the diagrams and the list, the filters and the chosen record. It lives in the URL.
const WHOLE = { first: 0, last: total - 1 };
const UNFILTERED = { query: "", message: 0 };
const view = { ...WHOLE, ...UNFILTERED, routine: false, chosen: null };
const isZoomed = () => view.first > 0 || view.last < total - 1;

function viewInUrl() {
  const given = new URLSearchParams(location.hash.slice(1));
  const index = (name, otherwise) => (/^\d+$/.test(given.get(name)) && total ? indexOf(Number(given.get(name))) : otherwise);
  const first = index("from", 0), message = Number(given.get("message"));
  return {
    first, last: Math.max(first, index("to", total - 1)), chosen: index("record", null), query: given.get("q") ?? "",
    message: Object.hasOwn(names, message) ? message : 0, routine: given.has("routine"),
  };
}

function urlOfView() {
  const given = {
    q: view.query, message: view.message, routine: view.routine && 1,
    from: isZoomed() && events.sequence[view.first], to: isZoomed() && events.sequence[view.last],
    record: view.chosen !== null && events.sequence[view.chosen],
  };
  return `#${new URLSearchParams(Object.entries(given).filter(([, value]) => value))}`;
}

/** A `step` is one that the browser's Back button takes back. */
function remember(step) {
  try {
    history[step ? "pushState" : "replaceState"](null, "", urlOfView());
  } catch {
    // A browser refuses this when it comes too often, or in a sandbox. The view is shown all the same.
  }
}

function change(changed, { step = false, reveal = false } = {}) {
  Object.assign(view, changed);
  remember(step);
  return show(reveal);
}

async function show(reveal) {
  if (byId("search").value !== view.query) byId("search").value = view.query;
  byId("message").value = view.message;
  byId("routine").checked = view.routine;
  for (const id of ["whole", "zoom-out"]) byId(id).disabled = !isZoomed();
  drawCharts();
  await listEvents(reveal);
}

/** The span that has `index` in its middle and lasts so many seconds, moved to lie within the run. */
function spanAround(index, seconds) {
  const { elapsed } = events, at = (value) => lastAtMost(total, (each) => elapsed[each], value);
  const start = Math.max(elapsed[0], Math.min(elapsed[index] - seconds / 2, elapsed[total - 1] - seconds));
  return { first: start === elapsed[0] ? 0 : Math.min(index, at(start)), last: Math.min(total - 1, at(start + seconds) + 1) };
}

const spanSeconds = () => events.elapsed[view.last] - events.elapsed[view.first];
const isInView = (index) => index >= view.first && index <= view.last;
const CONTEXT_S = 60;

/** Show the record among all its neighbours. */
function showInContext(index) {
  return change({ ...UNFILTERED, ...spanAround(index, CONTEXT_S), chosen: index }, { step: true, reveal: true });
}

async function followUrl() {
  Object.assign(view, viewInUrl());
  const { chosen } = view;
  if (chosen !== null && !isInView(chosen)) Object.assign(view, spanAround(chosen, spanSeconds()));
  if (chosen !== null) byId("explorer").scrollIntoView();
  await show(chosen !== null);
}
