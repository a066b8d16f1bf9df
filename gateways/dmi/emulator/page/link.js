// The WebSocket to the emulated DMI. It sends at least four times a second, so silence means a lost link.

const SILENCE_MS = 1000;
const RETRY_MS = 300;

let socket = null;

/** The number of commands so far. */
export let sent = 0;

export function send(type, fields = {}) {
  sent += 1;
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ type, ...fields }));
}

export function connect(onChanges, onLost) {
  const url = new URL(`ws${location.search}`, location.href);
  url.protocol = location.protocol === "https:" ? "wss:" : "ws:";
  const opened = (socket = new WebSocket(url));
  const giveUp = () => {
    clearTimeout(watchdog);
    opened.onmessage = opened.onclose = null;
    opened.close();
    onLost();
    setTimeout(connect, RETRY_MS, onChanges, onLost);
  };
  let watchdog = setTimeout(giveUp, 5 * SILENCE_MS);
  opened.onclose = giveUp;
  opened.onmessage = (event) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(giveUp, SILENCE_MS);
    onChanges(JSON.parse(event.data));
  };
}
