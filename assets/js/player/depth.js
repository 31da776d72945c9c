// Which frames of a story the player steps through. `cacap_core/scene/depth.py` has the kinds.

/** @typedef {{ kind?: "step" | "lead-up" | "example" }} Kinded */
/** @typedef {{ reasons: number[], examples: number[] }} Detours The indexes of a step's frames. */

export class Depth {
  wantsSteps = false; // the user's choice, which a story with only one depth leaves as it is
  /** @type {{ step: number, order: number[] } | null} The reasons or the example that are open. */
  detour = null;
  /** @type {Map<number, Detours>} By the index of each step. */
  #steps = new Map();
  /** @type {number[]} */
  #all = [];

  /** @param {Kinded[]} frames */
  load(frames) {
    this.#all = frames.map((_, i) => i);
    const steps = this.#all.filter((i) => frames[i].kind === "step");
    this.#steps = new Map(steps.map((step) => [step, { reasons: [step], examples: [] }]));
    this.detour = null;
    let passed = 0; // steps
    frames.forEach(({ kind }, i) => {
      if (kind === "step") return void (passed += 1);
      const place = kind === "lead-up" ? Math.min(passed, steps.length - 1) : Math.max(passed - 1, 0);
      this.#steps.get(steps[place])?.[kind === "example" ? "examples" : "reasons"].push(i);
    });
  }

  get hasSteps() {
    return this.#steps.size > 0;
  }

  /** Whether the steps are in view, and not the reasons for one of them. */
  get isBrief() {
    return this.wantsSteps && this.hasSteps && !this.detour;
  }

  /** The indexes of the frames to step through. */
  get order() {
    return this.detour?.order ?? (this.isBrief ? [...this.#steps.keys()] : this.#all);
  }

  /**
   * The step that a frame belongs to.
   * @param {number} index
   */
  stepOf(index) {
    const owns = (/** @type {Detours} */ { reasons, examples }) => [...reasons, ...examples].includes(index);
    return [...this.#steps].find(([, detours]) => owns(detours))?.[0] ?? index;
  }

  /**
   * @param {number} step
   * @param {keyof Detours} which
   */
  framesOf(step, which) {
    return this.#steps.get(step)?.[which] ?? [];
  }

  /**
   * @param {number} step
   * @param {keyof Detours} which
   */
  open(step, which) {
    this.detour = { step, order: this.framesOf(step, which) };
  }

  /**
   * Open the detour that has this frame, unless the frame can be reached as it is.
   * @param {number} index
   */
  reach(index) {
    if (this.order.includes(index)) return;
    const step = this.stepOf(index);
    if (step === index) this.detour = null;
    else this.open(step, this.framesOf(step, "examples").includes(index) ? "examples" : "reasons");
  }
}
