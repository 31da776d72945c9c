// A range of a story's steps, as a story of its own.
import { Timeline } from "../timeline.js";

/**
 * @template {{ frames: any[] }} Story
 * @param {Story} story
 * @param {number} from Steps count from 1.
 * @param {number} to
 * @returns {Story}
 */
export function excerpt(story, from, to) {
  const first = Math.min(from, to, story.frames.length) - 1;
  const timeline = new Timeline(story.frames);
  timeline.seek(first);
  const given = new Set();
  const frames = story.frames.slice(first, Math.max(from, to)).map((frame, i) => {
    // What an earlier step of the whole story has said or shown is new to this reader.
    const title = JSON.stringify(frame.reason?.title);
    const isNew = !given.has(title) && Boolean(given.add(title));
    return {
      ...frame,
      patch: i ? frame.patch : Object.fromEntries(timeline.scene),
      reason: frame.reason && isNew ? { ...frame.reason, again: false } : frame.reason,
      question: i ? frame.question : undefined,
      repeat: false,
    };
  });
  return { ...story, frames };
}
