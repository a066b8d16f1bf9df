// Our own tones for the sounds of ERA_ERTMS_015560 14. A browser plays none before the first touch or key.

const TUNES = {
  click: [[1800, 0.015]],
  info: [[880, 0.12], [1175, 0.2]],
  overspeed: [[988, 0.14], [784, 0.14], [988, 0.14], [784, 0.2]],
  warning: [[1319, 0.12], [988, 0.12], [1319, 0.12], [988, 0.12]],
};

let audio = null;
let volume = 0.5;
let heard = null;
let warning = null;
const national = new Map();

/** Segments are [Hz, seconds]; 0 Hz is a pause. The result can be disconnected to stop them. */
function sound(segments) {
  if (!audio) return null;
  const output = new GainNode(audio);
  output.connect(audio.destination);
  let start = audio.currentTime;
  for (const [frequency, seconds] of segments) {
    const tone = new OscillatorNode(audio, { frequency, type: "triangle" });
    const gain = new GainNode(audio);
    gain.gain.setValueAtTime(0.4 * volume, start);
    gain.gain.linearRampToValueAtTime(0, start + seconds);
    tone.connect(gain).connect(output);
    tone.start(start);
    tone.stop(start + seconds);
    start += seconds;
  }
  return output;
}

const play = (name) => sound(TUNES[name]);

export function allowSound() {
  audio ??= new AudioContext();
}

export function setVolume(fraction) {
  volume = fraction;
}

export const playClick = () => play("click");

/** `sounds` counts the single sounds so far, and says whether the warning is on; null silences all. */
export function followSounds(sounds) {
  for (const name of ["info", "overspeed"]) {
    if (heard && sounds && sounds[name] > heard[name]) play(name);
  }
  heard = sounds;
  if (sounds?.warning && !warning) {
    play("warning");
    warning = setInterval(play, 520, "warning");
  } else if (!sounds?.warning) {
    clearInterval(warning);
    warning = null;
  }
}

/** 9.3.6: each sound of a national system plays from when its serial appears until it goes. */
export function followNationalSounds(sounds) {
  for (const [serial, playing] of national) {
    if (sounds.some((each) => each.serial === serial)) continue;
    clearInterval(playing.timer);
    playing.output?.disconnect();
    national.delete(serial);
  }
  for (const { serial, segments, continuous } of sounds.filter((each) => !national.has(each.serial))) {
    const playing = { output: sound(segments) };
    const ms = 1000 * segments.reduce((sum, [, seconds]) => sum + seconds, 0);
    if (continuous && ms) playing.timer = setInterval(() => (playing.output = sound(segments)), ms);
    national.set(serial, playing);
  }
}
