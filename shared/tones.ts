import { ERROR, INFO, WARNING } from "./levels.js";

/** How a level looks, in the panel and in HTML log files. Least severe first. */
export const TONES = ["debug", "info", "warning", "error"] as const;

export type Tone = (typeof TONES)[number];

export const toneOf = (level: number): Tone =>
  level >= ERROR ? "error" : level >= WARNING ? "warning" : level >= INFO ? "info" : "debug";
